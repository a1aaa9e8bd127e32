package io.dynatus.internal.input.shape;

import static io.dynatus.support.Samples.users;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.internal.input.definition.CreationOnly;
import io.dynatus.internal.input.definition.TableSpec;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Terraform's rules for files, overrides, providers and plans. */
class TerraformRulesTest {
    private Project project;

    @BeforeEach
    void open(@TempDir Path folder) {
        project = new Project(folder);
    }

    private static String table(String label, String... arguments) {
        return """
                resource "aws_dynamodb_table" "%s" {
                  %s
                  hash_key = "id"
                  billing_mode = "PAY_PER_REQUEST"
                  attribute {
                    name = "id"
                    type = "S"
                  }
                }
                """.formatted(label, String.join("\n", arguments).replace('\'', '"'));
    }

    private static List<String> tags(TableSpec spec) {
        return spec.table().tags().stream()
                .map(tag -> tag.key() + "=" + tag.value())
                .toList();
    }

    private TableSpec plan(String values, String unknown, String rest) {
        return project.with("plan.json", """
                {'format_version': '1.2', 'planned_values': {'root_module': {'resources': [
                  {'address': 'aws_dynamodb_table.t[0]', 'type': 'aws_dynamodb_table', 'values': {%s 'name': 'users',
                    'billing_mode': 'PAY_PER_REQUEST', 'hash_key': 'id', 'attribute': [{'name': 'id', 'type': 'S'}]}}]}}, %s
                 'resource_changes': [{'address': 'aws_dynamodb_table.t[0]', 'change': {'after_unknown': {%s}}},
                   {'address': 'aws_dynamodb_table.t[0]', 'deposed': '1', 'change': {'after_unknown': {}}}]}
                """.formatted(values, rest, unknown).replace('\'', '"'))
                .one("plan.json");
    }

    @Test
    void tofuFilesJoinTheFolderAndReplaceTheirNamesakes() {
        project.with("main.tf", table("a", "name = 'events'")).with("audit.tofu", table("b", "name = 'audit'"));
        assertThat(project.names("main.tf")).containsExactly("audit", "events");

        assertThat(project.with("main.tofu", table("a", "name = 'other'")).names("audit.tofu"))
                .containsExactly("audit", "other");
    }

    @Test
    void aNamedVariableFileCountsUnlessItIsAnotherModulesOwn() {
        project.with("main.tf", "variable \"name\" { default = \"default\" }\n" + table("t", "name = var.name"))
                .with("prod/terraform.tfvars", "name = \"prod\"");
        assertThat(project.names("main.tf", "prod/terraform.tfvars")).containsExactly("prod");

        assertThat(project.with("prod/main.tf", "").names("main.tf", "prod/terraform.tfvars"))
                .containsExactly("default");
    }

    @Test
    void anOverrideKeepsWhatIsIgnoredAndReplacesBlocksFromJson() {
        project.with(
                        "main.tf",
                        table(
                                "t",
                                "name = 'users'",
                                "ttl { enabled = false }",
                                "lifecycle { ignore_changes = [read_capacity] }"))
                .with("override.tf.json", """
                        {"resource": {"aws_dynamodb_table": {"t": {"lifecycle": {"prevent_destroy": true},
                          "ttl": {"enabled": true, "attribute_name": "until"}}}}}""");

        assertThat(project.one("main.tf").notes().creationOnly()).containsExactly(CreationOnly.of(CreationOnly.READS));
        assertThat(Project.steps(project.one("main.tf"), users().ttl("until"))).isEmpty();
        assertThat(project.with("a_override.tf", table("typo")).mistakes("main.tf"))
                .contains("no aws_dynamodb_table.typo to override");
    }

    @Test
    void providersGiveTagsAndRegionsAlsoThroughModules() {
        project.with("main.tf", """
                provider "aws" {
                  region = "eu-west-1"
                  default_tags { tags = { team = "core", Team = "upper", stage = "dev" } }
                }
                provider "aws" {
                  alias  = "far"
                  region = "ap-south-1"
                }
                module "far" {
                  source    = "./far"
                  providers = { aws = aws.far }
                }
                """ + table("t", "name = 'users'", "tags = { team = 'own' }"))
                .with("override.tf", "provider \"aws\" { region = \"eu-west-2\" }")
                .with("far/main.tf", table("t", "name = 'far'"));
        List<TableSpec> tables = project.read("main.tf");

        assertThat(tags(tables.get(0))).isEmpty();
        assertThat(tables.get(0).notes().warnings()).singleElement().asString().contains("ap-south-1");
        assertThat(tags(tables.get(1))).containsExactlyInAnyOrder("team=own", "Team=upper", "stage=dev");
        assertThat(tables.get(1).notes().warnings()).isEmpty();
    }

    @Test
    void ofNamesakesTheOneInTheClientsRegionIsRead() {
        project.with(
                "main.tf",
                table(
                        "t",
                        "for_each = toset(['ap-south-1', 'us-east-1'])",
                        "name = 'users'",
                        "region = each.key",
                        "tags = { in = each.key }"));

        assertThat(tags(project.one("main.tf"))).containsExactly("in=us-east-1");
    }

    @Test
    void eachInstanceOfAModuleHasItsOwnPlaceholders() {
        project.with("main.tf", "module \"a\" { source = \"./t\" }\nmodule \"b\" { source = \"./t\" }")
                .with(
                        "t/main.tf",
                        "module \"label\" { source = \"cloudposse/label/null\" }\n"
                                + table("t", "name = module.label.id"));
        assertThat(project.mistakes("main.tf"))
                .contains(
                        "placeholders.module.a.module.label.id",
                        "placeholders.module.b.module.label.id",
                        "terraform show -json");

        project.placeholders.putAll(Map.of("module.a.module.label.id", "first", "module.label.id", "second"));
        assertThat(project.names("main.tf")).containsExactly("first", "second");
    }

    @Test
    void aRemoteModuleBelowALocalOneIsReported() {
        project.with(
                        "main.tf",
                        table("t", "name = 'users'")
                                + "module \"store\" {\nsource = \"./store\"\ncount = var.unknown\n}")
                .with("store/main.tf", "module \"tables\" { source = \"git::https://example.invalid/tables.git\" }");

        assertThat(project.one("main.tf").notes().warnings())
                .singleElement()
                .asString()
                .contains("module tables", "terraform show -json");
    }

    @Test
    void anUnknownVariableIsReportedOnceWhereItIsUsed() {
        project.with(
                "main.tf",
                table("a", "name = 'owls'", "tags = var.labels") + table("b", "name = 'wrens'", "tags = var.labels"));
        assertThat(project.read("main.tf").get(1).notes().unresolved())
                .singleElement()
                .asString()
                .contains("line 13");

        project.with(
                "main.tf",
                table(
                        "a",
                        "name = 'owls'",
                        "global_secondary_index {",
                        "name = var.stem",
                        "hash_key = 'id'",
                        "projection_type = 'ALL'",
                        "}"));
        assertThat(project.mistakes("main.tf")).containsOnlyOnce("var.stem has no value");
    }

    @Test
    void whatAPlanDoesNotKnowIsNotAbsent() {
        TableSpec table = plan(
                "'stream_enabled': true, 'tags_all': {'team': 'core'},",
                "'global_secondary_index': true, 'stream_view_type': true",
                "");

        assertThat(table.notes().creationOnly()).containsExactly(CreationOnly.of("GlobalSecondaryIndexes"));
        assertThat(table.notes().warnings()).singleElement().asString().contains("global_secondary_index");
        assertThat(table.notes().unresolved()).singleElement().asString().contains("StreamSpecification");
        assertThat(tags(table)).containsExactly("team=core");
    }

    @Test
    void aPlansUnknownKeyIsTheManagedOneOnlyIfNoneIsSet() {
        String values = "'server_side_encryption': [{'enabled': true}],";
        String unknown = "'server_side_encryption': [{'kms_key_arn': true}]";
        String configuration =
                "'configuration': {'root_module': {'resources': [{'address': 'aws_dynamodb_table.t', 'expressions': {'server_side_encryption': [{KEY}]}}]}},";

        assertThat(plan(values, unknown, "").table().sseSpecification().enabled())
                .isTrue();
        assertThat(plan(values, unknown, configuration.replace("KEY", ""))
                        .table()
                        .sseSpecification()
                        .enabled())
                .isTrue();
        assertThat(plan(values, unknown, configuration.replace("KEY", "'kms_key_arn': {'references': ['var.key']}"))
                        .notes()
                        .unresolved())
                .singleElement()
                .asString()
                .contains("SSESpecification");
    }

    @Test
    void aChildModulesPathIsClean() {
        project.with("main.tf", "module \"a\" {\n source = \"./modules/a\"\n}")
                .with("modules/a/main.tf", table("t", "name = replace(path.module, '/', '-')"));

        assertThat(project.names("main.tf")).containsExactly("modules-a");
    }
}
