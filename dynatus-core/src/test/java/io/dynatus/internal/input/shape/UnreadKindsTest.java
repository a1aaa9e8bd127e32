package io.dynatus.internal.input.shape;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.document.Source;
import io.dynatus.internal.input.template.Inputs;
import java.io.ByteArrayInputStream;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnreadKindsTest {
    private static List<TableSpec> read(String name, String text) {
        Definitions definitions = new Definitions(Inputs.NONE);
        definitions.addFile(new Source(name, name, () -> new ByteArrayInputStream(text.getBytes(UTF_8))));
        return definitions.tables();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            live/terragrunt.hcl     | inputs = {}        | Terragrunt     | terragrunt show -json
            lib/stack.ts            | new Table(this)    | CDK or Pulumi  | cdk synth
            serverless.ts           | export default {}  | Serverless     | serverless package
            Init.PS1                | aws dynamodb       | PowerShell     | dynatus import
            init.cmd                | @echo off          | batch          | dynatus import
            infra/Makefile          | tables: up         | Makefiles      | dynatus import
            docker-compose.test.yml | services: {db: {}} | Docker Compose | shell script
            serverless-compose.yml  | services: {db: {}} | Serverless     | each service
            Pulumi.yaml             | runtime: yaml      | Pulumi         | dynatus import
            """)
    void theKindIsNamedWithWhatToDo(String name, String text, String kind, String remedy) {
        assertThatThrownBy(() -> read(name, text)).hasMessageContainingAll(name, "does not read", kind, remedy);
    }

    @ParameterizedTest
    @ValueSource(strings = {"compose.yaml", "pulumi.yaml", "Makefile.yaml", "events.ts/table.yaml"})
    void aDefinitionMayHaveSuchAName(String name) {
        assertThat(read(name, """
                        TableName: events
                        KeySchema: [{AttributeName: id, KeyType: HASH}]
                        AttributeDefinitions: [{AttributeName: id, AttributeType: S}]
                        """)).extracting(TableSpec::name).containsExactly("events");
    }
}
