# Most of the language, around two tables.
variable "stage" { default = "dev" }

variable "tables" {
  type = map(object({
    key     = string
    indexes = optional(set(string), [])
    expires = optional(string)
  }))
  default = {
    orders = { key = "id", indexes = ["customer"], expires = "until" }
    carts  = { key = "id" }
  }
}

locals {
  prefix = var.stage == "prod" ? "" : "${var.stage}-"
  unused = jsonencode({ account = data.aws_caller_identity.me.account_id, at = timestamp() })
  note   = <<-TEXT
    %{for name, table in var.tables}${name} /* no comment */ %{endfor}
  TEXT
}

resource "aws_dynamodb_table" "this" {
  for_each       = var.tables
  name           = "${local.prefix}${each.key}"
  hash_key       = each.value.key
  read_capacity  = 5
  write_capacity = 5
  tags           = merge({ Stage = upper(var.stage) }, { Owner = var.owner })

  dynamic "attribute" {
    for_each = setunion([each.value.key], each.value.indexes)
    content {
      name = attribute.value
      type = "S"
    }
  }

  dynamic "global_secondary_index" {
    for_each = each.value.indexes
    iterator = index
    content {
      name            = format("by-%s", index.key)
      projection_type = "KEYS_ONLY"
      read_capacity   = 1
      write_capacity  = 1
      key_schema {
        attribute_name = index.value
        key_type       = "HASH"
      }
    }
  }

  dynamic "ttl" {
    for_each = each.value.expires[*]
    content {
      enabled        = true
      attribute_name = ttl.value
    }
  }

  lifecycle {
    ignore_changes = [read_capacity, tags["Owner"]]
  }
}

resource "aws_dynamodb_global_secondary_index" "by_date" {
  table_name = aws_dynamodb_table.this["carts"].name
  index_name = "by-date"
  key_schema {
    attribute_name = "date"
    attribute_type = "N"
    key_type       = "HASH"
  }
  projection { projection_type = "ALL" }
  provisioned_throughput {
    read_capacity_units  = 2
    write_capacity_units = 2
  }
}

resource "aws_appautoscaling_target" "writes" {
  for_each           = aws_dynamodb_table.this
  service_namespace  = "dynamodb"
  scalable_dimension = "dynamodb:table:WriteCapacityUnits"
  resource_id        = "table/${each.value.name}" // a comment
}
