package io.dynatus;

import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.users;
import static io.dynatus.support.Samples.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dynatus.support.Rig;
import io.dynatus.support.Table;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.services.dynamodb.model.AttributeDefinition;
import software.amazon.awssdk.services.dynamodb.model.KeySchemaElement;

class ExportTest {
    @AutoClose
    final Rig rig = Rig.aws();

    @TempDir
    Path folder;

    private String readBack(Table table) {
        rig.given(table);
        try (Pipeline pipeline = rig.builder().buildPipeline()) {
            String json = pipeline.definitionsOf(List.of("users")).join().get("users");
            write(folder, "users.json", json);
            inSync(rig.run(rig.builder().locations("file:" + folder).mode(Mode.VALIDATE)));
            return json;
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "${tenant}",
                "a${b:c}$${${",
                "${:$}",
                "${aws:username}",
                "{{resolve:ssm:x}}",
                "${{resolve:",
                " \"\\\n\u0001 ",
                "null",
                "007",
                "Ã©名\uFFFD\uFEFF😀"
            })
    void anyAttributeNameReadsBack(String name) {
        readBack(users().with(table -> table.keySchema(KeySchemaElement.builder()
                                .attributeName(name)
                                .keyType("HASH")
                                .build())
                        .attributeDefinitions(AttributeDefinition.builder()
                                .attributeName(name)
                                .attributeType("S")
                                .build()))
                .ttl(name + name));
    }

    @Test
    void oddIndexesTagsAndPoliciesReadBack() {
        assertThat(readBack(users().index("...", "a:S")
                        .index("1e3", "b:S")
                        .tag("Ref", "")
                        .tag("ref", " null ")
                        .tag("Fn::Sub", "名")
                        .policy("dynamodb:${aws:username}${other}")))
                .contains("${aws:username}${:$}{other}");
    }

    @Test
    void aNameThatNoDefinitionCanHaveIsRefused() {
        rig.given(users());
        try (Pipeline pipeline = rig.builder().tablePrefix(rig.prefix + "use").buildPipeline()) {
            assertThatThrownBy(() -> pipeline.definitionsOf(List.of("rs")).join())
                    .hasMessageContaining("too short");
        }
    }
}
