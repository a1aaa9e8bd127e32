package io.dynatus.internal.data.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.dynatus.internal.input.document.Documents;
import io.dynatus.internal.input.document.InvalidInput;
import io.dynatus.internal.input.document.Json;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Source;
import io.dynatus.internal.input.document.Spelling;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Keeps the JSON Schema in line with what the reader takes. */
class ChangeSchemaTest {
    private static final JsonNode ROOT =
            new JsonMapper().readTree(ChangeSchemaTest.class.getResourceAsStream("/io/dynatus/change.schema.json"));
    private static final Schema SCHEMA =
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(ROOT);

    private final Folder folder;

    ChangeSchemaTest(@TempDir Path path) {
        folder = new Folder(path);
    }

    private static boolean isValid(String yaml) {
        List<Node> documents = new ArrayList<>();
        Documents.readPlain(
                new Source("a.yaml", "a.yaml", () -> new ByteArrayInputStream(yaml.getBytes(StandardCharsets.UTF_8))),
                documents::add);
        return SCHEMA.validate(Json.write(documents.get(0)), InputFormat.JSON).isEmpty();
    }

    @Test
    void hasTheStepsAndConversionsOfTheReader() {
        JsonNode steps = ROOT.at("/definitions/step/properties");

        assertThat(steps.propertyNames())
                .containsExactlyElementsOf(
                        Arrays.stream(StepKind.values()).map(Spelling::word).toList());
        assertThat(steps.at("/convert/additionalProperties/anyOf/0/enum")
                        .valueStream()
                        .map(JsonNode::asString))
                .containsExactlyElementsOf(Arrays.stream(ConvertStep.Form.values())
                        .map(Spelling::word)
                        .toList());
    }

    @Test
    void acceptsWhatTheReaderAccepts() {
        String text = Folder.SAMPLE
                        .replace("500", "'${rate:5}'")
                        .replace("where:", "where:\n  a: 1\n  b: {exists: true}\n  c: {SS: [x]}")
                + "overtakes: [a]\n$schema: x";

        assertThat(folder.spec(text).overtakes()).containsExactly("a");
        assertThat(isValid(text)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "author,autor",
        "copy,move",
        "number,int",
        "begins-with,starts-with",
        "500,-1",
        "table: users,''",
        "'[legacy, old]',[]"
    })
    void flagsWhatTheReaderRefuses(String right, String wrong) {
        String text = Folder.SAMPLE.replace(right, wrong);

        assertThatThrownBy(() -> folder.spec(text)).isInstanceOf(InvalidInput.class);
        assertThat(isValid(text)).isFalse();
    }
}
