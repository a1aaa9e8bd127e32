package io.dynatus.internal.input.shape;

import static io.dynatus.support.Samples.inSync;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dynatus.internal.input.definition.Keys;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.document.Source;
import io.dynatus.internal.input.fixture.FixtureFile;
import io.dynatus.support.Rig;
import io.dynatus.testing.FixtureFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.LocalSecondaryIndex;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Other people's files, which stay outside the project. {@code -Dcorpus=FOLDER} names them. */
@EnabledIfSystemProperty(named = "corpus", matches = ".+")
class CorpusTest {
    static final Path CORPUS = Path.of(System.getProperty("corpus", "no corpus"));

    /** The files that cannot be read as they are, what the error names, and a value that mends it. */
    private static final Map<String, List<String>> NEEDS = Map.of(
            "cfn-templates-table.yaml", List.of("HashKeyElementName", "id"),
            "widdix-dynamodb.yaml", List.of("PartitionKeyName", "id"),
            "patterns-durable-hitl.yaml", List.of("StackName", "stack"),
            "sls-examples-dotnet.serverless.yml", List.of("dynamoTable", "items"),
            "notes-api-fragment.yml", List.of("custom.tableName", "notes"));

    static List<Path> files() {
        return Reader.filesIn(CORPUS).stream()
                .filter(file -> !file.getParent().equals(CORPUS))
                .toList();
    }

    static Stream<Path> definitions() {
        return files().stream().filter(file -> !file.getParent().endsWith("items"));
    }

    static Stream<Path> fixtures() {
        return files().stream()
                .filter(file ->
                        file.getParent().endsWith("items") || file.getParent().endsWith("workbench"));
    }

    private static JsonNode expected(Path file) {
        return new JsonMapper()
                .readTree(CORPUS.resolve("expected.json"))
                .required(CORPUS.relativize(file).toString());
    }

    @ParameterizedTest
    @MethodSource("definitions")
    void readsAndCreatesEachDefinition(Path file) throws IOException {
        String name = file.getFileName().toString();
        byte[] bytes = Files.readAllBytes(file);
        if (name.equals("pocket-highlight-notes.json")) {
            assertThat(Reader.mistakes(name, Files.readString(file))).contains("cannot have ProvisionedThroughput");
            return;
        }
        List<String> need = NEEDS.get(name);
        Map<String, String> placeholders = need == null ? Map.of() : Map.of(need.get(0), need.get(1));
        if (need != null) {
            assertThat(Reader.mistakes(name, Files.readString(file))).contains("dynatus.placeholders." + need.get(0));
        }
        List<TableSpec> tables = Reader.read(name, bytes, placeholders);
        assertThat(tables).hasSize(expected(file).size());
        for (int i = 0; i < tables.size(); i++) {
            check(tables.get(i), expected(file).get(i));
        }
        try (Rig rig = Rig.emulator()) {
            inSync(rig.run(rig.builder().locations("file:" + file).placeholders(placeholders)));
            inSync(rig.run(rig.builder().locations("file:" + file).placeholders(placeholders)));
            assertThat(rig.last().writes()).isEmpty();
        }
    }

    private static void check(TableSpec spec, JsonNode expected) {
        CreateTableRequest table = spec.table();
        Map<String, String> types = Keys.types(table.attributeDefinitions());
        List<String> keys = Keys.names(table.keySchema()).stream()
                .map(key -> key + ":" + types.get(key))
                .toList();
        String name = Objects.toString(
                text(expected, "name"),
                expected.path("note").asString("").startsWith("no TableName") ? text(expected, "logicalId") : null);
        if (name != null) {
            assertThat(spec.name()).isEqualTo(name);
        }
        assertThat(keys)
                .isEqualTo(Stream.of(Objects.toString(text(expected, "hash"), "id:S"), text(expected, "range"))
                        .filter(Objects::nonNull)
                        .toList());
        assertThat(table.globalSecondaryIndexes().stream().map(GlobalSecondaryIndex::indexName))
                .containsExactlyElementsOf(expected.get("gsi")
                        .valueStream()
                        .map(JsonNode::asString)
                        .toList());
        assertThat(table.localSecondaryIndexes().stream().map(LocalSecondaryIndex::indexName))
                .containsExactlyElementsOf(expected.get("lsi")
                        .valueStream()
                        .map(JsonNode::asString)
                        .toList());
        assertThat(Objects.toString(spec.billing(), null)).isEqualTo(text(expected, "billing"));
        assertThat(spec.timeToLive() == null ? null : spec.timeToLive().attributeName())
                .isEqualTo(text(expected, "ttl"));
        assertThat(
                        table.streamSpecification() == null
                                ? null
                                : table.streamSpecification().streamViewTypeAsString())
                .isEqualTo(text(expected, "stream"));
    }

    private static String text(JsonNode node, String name) {
        return node.hasNonNull(name) ? node.get(name).asString() : null;
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void readsEachFixture(Path file) throws IOException {
        Source source = Reader.source(file.toString(), Files.readAllBytes(file));
        if (file.toString().endsWith(".export.jsonl")) {
            assertThatThrownBy(() -> FixtureFile.read(source, FixtureFormat.AUTO))
                    .hasMessageContaining("line 2")
                    .hasMessageContaining("twice");
            return;
        }
        JsonNode expected = expected(file);
        int count = expected.isArray()
                ? expected.valueStream()
                        .mapToInt(table ->
                                Integer.parseInt(table.get("note").asString().replaceFirst(" .*", "")))
                        .sum()
                : expected.get("items").asInt();

        assertThat(FixtureFile.read(source, FixtureFormat.AUTO).stream()
                        .mapToInt(fixture -> fixture.items().size())
                        .sum())
                .isEqualTo(count);
    }
}
