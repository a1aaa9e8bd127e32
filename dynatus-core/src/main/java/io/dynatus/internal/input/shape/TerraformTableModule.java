package io.dynatus.internal.input.shape;

import io.dynatus.internal.input.definition.CreationOnly;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.terraform.Terraform;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The table that a call to terraform-aws-modules/dynamodb-table/aws makes. The module itself is never fetched. */
final class TerraformTableModule {
    /** Each input, and the argument of the table that it becomes. */
    private static final Map<String, String> RENAMED = Map.of(
            "attributes",
            "attribute",
            "global_secondary_indexes",
            "global_secondary_index",
            "local_secondary_indexes",
            "local_secondary_index",
            "replica_regions",
            "replica");

    /** Each input, and the block and argument that it becomes. */
    private static final Map<String, List<String>> IN_BLOCKS = Map.of(
            "ttl_enabled", List.of("ttl", "enabled"),
            "ttl_attribute_name", List.of("ttl", "attribute_name"),
            "point_in_time_recovery_enabled", List.of("point_in_time_recovery", "enabled"),
            "point_in_time_recovery_period_in_days", List.of("point_in_time_recovery", "recovery_period_in_days"),
            "server_side_encryption_enabled", List.of("server_side_encryption", "enabled"),
            "server_side_encryption_kms_key_arn", List.of("server_side_encryption", "kms_key_arn"));

    private TerraformTableModule() {}

    static Optional<Terraform.Resource> table(Terraform.Resource call, Reading reading) {
        Node inputs = call.values();
        Node create = inputs.named("create_table");
        if (create.isUnresolved()) {
            throw create.error("Whether this table exists is not known: " + create.text());
        }
        if (create.text().equals("false")) {
            return Optional.empty();
        }
        Node values = Node.of(Map.of("billing_mode", "PAY_PER_REQUEST"), inputs.place());
        for (Node.Entry input : inputs.entries()) {
            List<String> path = IN_BLOCKS.get(input.key());
            if (path != null) {
                values = input.value().isNull()
                        ? values
                        : values.with(path.get(0), values.named(path.get(0)).with(path.get(1), input.value()));
            } else if (!input.value().isNull()
                    && !input.key().matches("create_table|autoscaling_.*|ignore_changes_.*")) {
                values = values.with(RENAMED.getOrDefault(input.key(), input.key()), input.value());
            }
        }
        values = values.with(
                "tags",
                values.named("tags").isUnresolved()
                        ? values.named("tags")
                        : Terraform.withDefaultTags(
                                Node.of(Map.of("Name", inputs.named("name")), inputs.place()), values.named("tags")));
        Set<String> ignored = new HashSet<>(call.ignored());
        if (mayBeOn(inputs.named("autoscaling_enabled"))) {
            ignored.addAll(List.of("read_capacity", "write_capacity"));
            Node indexes = inputs.named("autoscaling_indexes");
            (indexes.isUnresolved()
                            ? Stream.of(CreationOnly.ANY)
                            : indexes.entries().stream().map(Node.Entry::key))
                    .forEach(index -> OtherResources.scale(
                            "table/" + inputs.named("name").text() + "/index/" + index, null, reading));
            OtherResources.scale("table/" + inputs.named("name").text(), null, reading);
            if (mayBeOn(inputs.named("ignore_changes_global_secondary_index"))) {
                ignored.add("global_secondary_index");
            }
        }
        return Optional.of(new Terraform.Resource(Terraform.TABLE, values, ignored));
    }

    private static boolean mayBeOn(Node flag) {
        return flag.isUnresolved() || flag.text().equals("true");
    }
}
