package io.dynatus.internal.input.shape;

import static io.dynatus.support.Samples.users;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.internal.input.definition.CreationOnly;
import io.dynatus.internal.input.template.Inputs;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Everything in a template that adds or alters a table is honoured or named. */
class TemplateTest {
    private Project project;

    @BeforeEach
    void open(@TempDir Path folder) {
        project = new Project(folder);
    }

    @ParameterizedTest
    @CsvSource({"STANDARD,0", "STANDARD_INFREQUENT_ACCESS,1"})
    void oneReplicasClassDoesNotChangeThemAll(String other, int steps) {
        project.with(
                "t.yaml",
                "{Type: 'AWS::DynamoDB::GlobalTable', Properties: {TableName: users, KEYS, BillingMode: PAY_PER_REQUEST,"
                        + " Replicas: [{Region: us-east-1, TableClass: STANDARD_INFREQUENT_ACCESS}, {Region: eu-west-1, TableClass: "
                        + other + "}]}}");

        assertThat(Project.steps(project.one(), users())).hasSize(steps);
    }

    private static final String CHILD =
            "{Parameters: {Name: {Type: String, Default: standard}}, Resources: {T: {TABLE, Properties: {TableName: !Ref Name, KEYS}}}}";

    private static String stack(String url, String parameters) {
        return "{Type: 'AWS::CloudFormation::Stack', Properties: {TemplateURL: '" + url + "', Parameters: " + parameters
                + "}}";
    }

    @Test
    void aNestedStackIsReadWithItsParametersAndNotByItself() {
        project.with("a/child.yaml", CHILD)
                .with(
                        "parent.yaml",
                        "Resources: {A: " + stack("./a/child.yaml", "{Name: orders}") + ", B: "
                                + stack("a/child.yaml", "{}") + "}");
        assertThat(project.names()).containsExactly("orders", "standard");

        project.with("parent.yaml", "Resources: {A: " + stack("a/child.yaml", "{Name: !ImportValue shared}") + "}");
        assertThat(project.mistakes()).contains("dynatus.placeholders.shared");
    }

    @Test
    void aCircleOfFilesIsReported() {
        project.with("a.yaml", "Resources: {S: " + stack("b.yaml", "{}") + "}")
                .with("b.yaml", "Resources: {S: " + stack("a.yaml", "{}") + "}");

        assertThat(project.mistakes()).contains("circle");
    }

    @Test
    void theLimitsCountAcrossFiles() {
        String comment = ("# " + "x".repeat(998) + "\n").repeat(6_000);
        project.with("child.yaml", comment + CHILD)
                .with("parent.yaml", comment + "Resources: {A: " + stack("child.yaml", "{}") + "}");

        assertThat(project.mistakes("parent.yaml")).contains("more than 10 MB");
    }

    @Test
    void includesWorkInAJar(@TempDir Path folder) throws IOException {
        Path jar = folder.resolve("app.jar");
        try (FileSystem zip = FileSystems.newFileSystem(jar, Map.of("create", "true"))) {
            new Project(zip.getPath("/"))
                    .with("my stacks/child.yaml", CHILD)
                    .with(
                            "dynamo/parent.yaml",
                            "Resources: {A: " + stack("../my stacks/child.yaml", "{Name: orders}") + "}");
        }
        try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
            Definitions definitions = new Definitions(Inputs.NONE);
            definitions.addLocations(null, loader);

            assertThat(definitions.tables())
                    .extracting(spec -> spec.name() + " in " + spec.notes().source())
                    .containsExactly("orders in my stacks/child.yaml");
        }
    }

    @Test
    void aLocalIncludeIsFollowedAndARemoteOneTakesNoDefault() {
        String template = """
            Mappings: {'Fn::Transform': {Name: 'AWS::Include', Parameters: {Location: 'WHERE'}}}
            Resources: {T: {TABLE, Properties: {KEYS, TableName: !FindInMap [Names, prod, users, DefaultValue: guessed]}}}""";
        project.with("names.yaml", "Names: {prod: {users: people}}")
                .with("t.yaml", template.replace("WHERE", "names.yaml"));
        assertThat(project.names()).containsExactly("people");

        assertThat(project.with("t.yaml", template.replace("WHERE", "s3://bucket/names.yaml"))
                        .mistakes("t.yaml"))
                .contains("Fn::Transform");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{Type: 'AWS::CloudFormation::Stack', Properties: {TemplateURL: 'https://example.com/t.yaml'}}",
                "{Type: 'AWS::Serverless::Application', Properties: {Location: {ApplicationId: a}}}",
                "{Type: 'My::Table::Thing::MODULE'}",
                "{Type: 'Custom::DynamoDBReplica'}",
                "{Type: 'AWS::CloudFormation::StackSet'}",
                "{Type: !Rain::Module m.yaml}"
            })
    void whatCannotBeFollowedIsNamed(String resource) {
        project.with("t.yaml", "Resources: {Users: {TABLE, Properties: {KEYS}}, Other: " + resource + "}");

        assertThat(project.one().notes().warnings())
                .singleElement()
                .asString()
                .contains("Other", "may add or alter a table");
    }

    @ParameterizedTest
    @ValueSource(strings = {"!Join ['', [table/, !Ref T]]", "!Sub 'table/${T}'", "!ImportValue unknown"})
    void aScalingTargetGovernsItsSideOfTheCapacity(String resourceId) {
        project.with(
                "t.yaml",
                "Resources: {T: {TABLE, Properties: {TableName: users, KEYS, ProvisionedThroughput: {ReadCapacityUnits: 5, WriteCapacityUnits: 5}}},"
                        + " S: {Type: 'AWS::ApplicationAutoScaling::ScalableTarget', Properties: {ScalableDimension: 'dynamodb:table:ReadCapacityUnits', ResourceId: "
                        + resourceId + "}}}");

        assertThat(Project.steps(project.one(), users().capacity(400)))
                .containsExactly("capacity: 400 read/400 write -> 400 read/5 write");
        assertThat(project.one().notes().warnings()).containsExactly(CreationOnly.AUTO_SCALING);
    }
}
