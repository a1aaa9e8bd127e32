package io.dynatus.internal.shape;

import static io.dynatus.support.Samples.users;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
}
