package io.dynatus.internal.input.shape;

import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.only;
import static io.dynatus.support.Samples.users;
import static io.dynatus.support.Samples.write;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.SyncReport;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.support.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TerraformTest {
    private static final String KEY =
            "hash_key = \"id\"\nbilling_mode = \"PAY_PER_REQUEST\"\nattribute {\nname = \"id\"\ntype = \"S\"\n}\n";

    private Project project;

    @BeforeEach
    void open(@TempDir Path folder) {
        project = new Project(folder);
    }

    private static String resource(String arguments) {
        return "resource \"aws_dynamodb_table\" \"t\" {\n" + arguments + "\n" + KEY + "}\n";
    }

    @Test
    void loopsBlocksAndStandaloneIndexesMakeTables() throws IOException {
        List<TableSpec> tables = project.with(
                        "main.tf", Files.readString(Path.of("src/test/resources/terraform/main.tf")))
                .read("*.tf");

        assertThat(tables).extracting(TableSpec::name).containsExactly("dev-carts", "dev-orders");
        assertThat(tables).allMatch(table -> table.notes().unresolved().isEmpty());
        assertThat(Project.steps(
                        tables.get(0),
                        users().index("by-date", "date:N").capacity(2).tag("Stage", "DEV")))
                .isEmpty();
        assertThat(Project.steps(tables.get(1), users().capacity(90)))
                .containsExactly("enable TTL on until", "tags (Stage: none -> DEV)", "create index by-customer");
    }

    @Test
    void placeholdersComeBeforeVariableFilesAndThoseBeforeDefaults() {
        project.with("main.tf", resource("name = \"${var.a}-${var.b}-${var.c}-${join(\".\", var.d)}\""))
                .with(
                        "variables.tf",
                        Stream.of("a", "b", "c", "d")
                                .map(name -> "variable \"" + name + "\" { default = \"default\" }\n")
                                .collect(Collectors.joining()))
                .with("terraform.tfvars", "a = \"file\"\nb = \"file\"")
                .with("prod.tfvars", "b = \"prod\"");
        project.placeholders.putAll(Map.of("a", "given", "d", "[\"x\", 1]"));

        assertThat(project.names("main.tf")).containsExactly("given-file-default-x.1");
        assertThat(project.names("*.tf", "prod.tfvars")).containsExactly("given-prod-default-x.1");
    }

    @Test
    void aChoiceOfVariableFilesIsNotGuessed() {
        project.with("main.tf", "variable \"name\" {}\n" + resource("name = var.name"))
                .with("prod.tfvars", "name = \"prod\"");
        assertThat(project.names("*.tf")).containsExactly("prod");

        assertThat(project.with("dev.tfvars", "name = \"dev\"").mistakes("*.tf"))
                .contains("dev.tfvars and", "dynatus.placeholders.name");
    }

    @Test
    void whatIsUnknownFollowsTheRuleOfTemplates() {
        project.with(
                "main.tf",
                resource(
                        "name = \"users\"\nserver_side_encryption {\nenabled = true\nkms_key_arn = aws_kms_key.main.arn\n}"));
        assertThat(project.one("*.tf").notes().unresolved())
                .singleElement()
                .asString()
                .contains("SSESpecification", "dynatus.placeholders.aws_kms_key.main.arn");

        assertThat(project.with("main.tf", resource("name = \"t-${terraform.workspace}\""))
                        .mistakes("*.tf"))
                .contains("main.tf, line 2, column 13", "terraform.workspace", "dynatus.placeholders.workspace");
        assertThat(project.with("main.tf", resource("name = \"users\"\ncount = var.on ? 1 : 0"))
                        .mistakes("*.tf"))
                .contains("aws_dynamodb_table.t", "dynatus.placeholders.on");
        assertThat(project.with("main.tf", resource("name = \"users\" \"x\"")).mistakes("*.tf"))
                .contains("line 2, column 16", "the end of the line");
    }

    @Test
    void localModulesAreReadThroughTheirCallsAlone() {
        project.with(
                        "modules/table/main.tf",
                        "variable \"name\" {}\n" + resource("name = var.name")
                                + "output \"name\" { value = aws_dynamodb_table.t.name }")
                .with("modules/queue/main.tf", "resource \"aws_sqs_queue\" \"q\" {}")
                .with("main.tf", """
                        module "a" {
                          source = "./modules/table"
                          name   = "first"
                        }
                        module "b" {
                          source = "./modules/table"
                          count  = 2
                          name   = "${module.a.name}-${count.index}"
                        }
                        module "queue" {
                          source = "./modules/queue"
                          count  = var.unknown
                        }
                        module "remote" { source = "git::https://example.com/tables.git" }""");

        assertThat(project.names("**/*.tf")).containsExactly("first", "first-0", "first-1");
        assertThat(project.read("*.tf").get(0).notes().warnings())
                .singleElement()
                .asString()
                .contains("module remote");
        assertThat(project.mistakes()).contains("No DynamoDB migration files found");
        assertThat(project.with("main.tf", "module \"self\" { source = \"./\" }")
                        .mistakes("*.tf"))
                .contains("circle");
    }

    @Test
    void theRegistrysModuleIsKnownWithoutFetchingIt() {
        project.with("main.tf", """
                module "users" {
                  source             = "terraform-aws-modules/dynamodb-table/aws"
                  name               = "users"
                  hash_key           = "id"
                  attributes         = [{ name = "id", type = "S" }]
                  ttl_enabled        = true
                  ttl_attribute_name = "until"
                }""");

        assertThat(Project.steps(project.one("*.tf"), users().capacity(5).recovery(7)))
                .containsExactly(
                        "billing mode: PROVISIONED -> PAY_PER_REQUEST",
                        "enable TTL on until",
                        "tags (Name: none -> users)");
    }

    @Test
    void jsonAndOverrideFilesJoinTheFolder() {
        project.with("main.tf.json", """
                {"variable": {"keys": {"type": "list(string)", "default": ["id"]}},
                 "resource": {"aws_dynamodb_table": {"t": {"name": "first", "hash_key": "${var.keys[0]}", "billing_mode": "PAY_PER_REQUEST",
                   "dynamic": {"attribute": {"for_each": "${var.keys}", "content": {"name": "${attribute.value}", "type": "S"}}},
                   "ttl": {"enabled": true, "attribute_name": "until"}}}}}""")
                .with("override.tf", "resource \"aws_dynamodb_table\" \"t\" { name = \"users\" }");

        assertThat(project.names()).containsExactly("users");
        assertThat(Project.steps(project.one(), users().ttl("until"))).isEmpty();
    }

    @Test
    void aStateAndAPlanAreRead() {
        String resources = """
                {"root_module": {"child_modules": [{"resources": [{"address": "aws_dynamodb_table.t", "mode": "managed", "type": "aws_dynamodb_table", "values": {
                  "name": "users", "hash_key": "id", "range_key": null, "billing_mode": "PAY_PER_REQUEST", "read_capacity": 0, "attribute": [{"name": "id", "type": "S"}],
                  "global_secondary_index": [], "stream_enabled": false, "stream_view_type": "", "ttl": [{"enabled": false, "attribute_name": ""}], "import_table": [],
                  "point_in_time_recovery": [{"enabled": true, "recovery_period_in_days": 7}], "warm_throughput": [{"read_units_per_second": 50000}]}}]}]}}""";
        project.with("show.json", "{\"format_version\": \"1.0\", \"values\": " + resources + "}");
        assertThat(Project.steps(project.one(), users().ttl("until")))
                .containsExactly("disable TTL on until", "point-in-time recovery: off -> 7 days");
        assertThat(project.one().notes().warnings()).isEmpty();

        project.with(
                "show.json",
                "{\"format_version\": \"1.2\", \"planned_values\": " + resources
                        + ", \"resource_changes\": [{\"address\": \"aws_dynamodb_table.t\", \"change\": {\"after_unknown\": {\"arn\": true, \"range_key\": true}}}]}");
        assertThat(project.mistakes()).contains("dynatus.placeholders.aws_dynamodb_table.t.range_key");
    }

    @Test
    void whatIsIgnoredStillAppliesAtCreation(@TempDir Path folder) {
        write(
                folder,
                "main.tf",
                resource(
                        "name = \"users\"\nttl {\nenabled = true\nattribute_name = \"until\"\n}\nlifecycle { ignore_changes = all }"));
        try (Rig rig = Rig.emulator()) {
            Supplier<SyncReport> start = () -> inSync(rig.run(rig.builder().locations("file:" + folder + "/*.tf")));

            assertThat(only(start.get()).steps()).hasSize(2);
            rig.given(users().ttl(null).index("other", "at:N"));
            assertThat(only(start.get()).steps()).isEmpty();
            assertThat(only(start.get()).warnings()).isEmpty();
        }
    }
}
