package io.dynatus.internal.input.shape;

import static io.dynatus.support.Samples.definition;
import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.only;
import static io.dynatus.support.Samples.table;
import static io.dynatus.support.Samples.write;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dynatus.SyncReport;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.document.Json;
import io.dynatus.internal.input.sdk.Pojos;
import io.dynatus.internal.planning.plan.AllowedChanges;
import io.dynatus.internal.planning.planner.Planner;
import io.dynatus.internal.planning.planner.SimulatedTable;
import io.dynatus.support.Rig;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import software.amazon.awssdk.services.dynamodb.model.BillingMode;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.StreamViewType;
import software.amazon.awssdk.services.dynamodb.model.TableClass;

class ShapesTest {
    private static final CreateTableRequest ORDERS = table("orders", "id:S", "gr\u00f6\u00dfe:N").stream(
                    StreamViewType.NEW_IMAGE)
            .with(table -> table.billingMode(BillingMode.PROVISIONED)
                    .provisionedThroughput(
                            capacity -> capacity.readCapacityUnits(5L).writeCapacityUnits(2L)))
            .request();
    private static final String KEYS =
            "KeySchema: [{AttributeName: id, KeyType: HASH}], AttributeDefinitions: [{AttributeName: id, AttributeType: S}]";

    private static String template(String type, String properties) {
        return "Parameters: {Key: {Type: String}}\nResources:\n  Things: {Type: 'AWS::" + type + "', Properties: {"
                + properties + "}}";
    }

    @ParameterizedTest
    @MethodSource("io.dynatus.internal.input.shape.Reader#shapes")
    void everyShapeInEveryEncodingIsTheSameTable(Path file) throws IOException {
        String text = Files.readString(file);
        String marked = "\ufeff" + text;
        for (byte[] saved : List.of(
                text.getBytes(UTF_8),
                marked.getBytes(UTF_8),
                text.replace("\n", "\r\n").getBytes(Charset.forName("windows-1252")),
                marked.getBytes(StandardCharsets.UTF_16LE),
                marked.getBytes(StandardCharsets.UTF_16BE),
                text.getBytes(StandardCharsets.UTF_16LE))) {
            assertThat(Reader.read(file.toString(), saved, Map.of()))
                    .extracting(TableSpec::table)
                    .containsExactly(ORDERS);
        }
    }

    @Test
    void refusesToGuessAnEncoding() {
        byte[] mixed = "TableName: a\nx: \u00c3\u00b6 \u00f6".getBytes(StandardCharsets.ISO_8859_1);
        byte[] cyrillic = "TableName: a\nx: \u0418\u0432\u0430\u043d".getBytes(Charset.forName("windows-1251"));

        for (byte[] saved : List.of(mixed, cyrillic)) {
            assertThatThrownBy(() -> Reader.read("t.yaml", saved, Map.of()))
                    .hasMessageContainingAll("t.yaml, line 2", "save it as UTF-8");
        }
    }

    @Test
    void aValueCannotChangeTheStructure() {
        String text = definition(
                "things",
                "\"TimeToLiveSpecification\": {\"AttributeName\": \"${ttl}\"}, \"Tags\": {\"a\": \"${from.environment}\", \"b\": \"${name}-${unset:x}\"}");
        TableSpec spec = Reader.one("t.json", text, Map.of("ttl", "x\", \"Enabled\": false ${name}", "name", "given"));

        assertThat(spec.timeToLive().enabled()).isTrue();
        assertThat(spec.timeToLive().attributeName()).isEqualTo("x\", \"Enabled\": false ${name}");
        assertThat(spec.table().tags()).extracting(tag -> tag.value()).containsExactly("outside", "given-x");
    }

    @Test
    void iamVariablesStayInAPolicy() {
        String text = definition(
                "things",
                "\"ResourcePolicy\": {\"Statement\": [{\"Resource\": \"${name}\", \"Condition\": {\"StringEquals\": {\"k\": \"${aws:username}\"}}}]}");

        assertThat(Reader.one("t.json", text, Map.of()).table().resourcePolicy())
                .contains("\"orders\"", "${aws:username}");
    }

    @Test
    void aKeyMustResolveAndAnotherSettingNeedNot() {
        assertThat(Reader.mistakes("t.yaml", template("DynamoDB::Table", KEYS.replace("Name: id", "Name: !Ref Key "))))
                .contains("dynatus.placeholders.Key");

        String text =
                template("DynamoDB::Table", KEYS + ", SSESpecification: {SSEEnabled: true, KMSMasterKeyId: !Ref Key }");
        assertThat(Reader.one("t.yaml", text, Map.of()).notes().unresolved())
                .singleElement()
                .asString()
                .contains("SSESpecification");
        assertThat(Reader.one("t.yaml", text, Map.of("Key", "k1"))
                        .table()
                        .sseSpecification()
                        .kmsMasterKeyId())
                .isEqualTo("k1");
    }

    @Test
    void aSimpleTableIsNamedByItsLogicalId() {
        TableSpec spec = Reader.one(
                "t.yaml", template("Serverless::SimpleTable", "PrimaryKey: {Name: n, Type: Number}"), Map.of());

        assertThat(spec.table()).isEqualTo(table("Things", "n:N").onDemand().request());
    }

    @Test
    void aGlobalTableGivesThisRegionsSettings() {
        TableSpec spec = Reader.one(
                "t.yaml",
                template(
                        "DynamoDB::GlobalTable",
                        KEYS
                                + ", BillingMode: PAY_PER_REQUEST, Replicas: [{Region: eu-west-1, DeletionProtectionEnabled: true}, {Region: us-east-1, TableClass: STANDARD}]"),
                Map.of());

        assertThat(spec.table().tableClass()).isEqualTo(TableClass.STANDARD);
        assertThat(spec.table().deletionProtectionEnabled()).isNull();
        assertThat(spec.notes().warnings()).anyMatch(warning -> warning.contains("Replicas are not managed"));
    }

    @Test
    void aWorkbenchModelMayHaveKeysOfItsOwnButNoMisspeltSetting() {
        String model =
                "DataModel: [{TableName: things, KeyAttributes: {PartitionKey: {AttributeName: id, AttributeType: S}}, Sketches: '${x}'}]";
        TableSpec spec = Reader.one("model.yaml", model, Map.of());

        assertThat(spec.table()).isEqualTo(table("things", "id:S").request());
        assertThat(spec.notes().warnings()).singleElement().asString().contains("Sketches");
        assertThat(Reader.mistakes("model.yaml", model.replace("Sketches: '${x}'", "BilingMode: PROVISIONED")))
                .contains("Did you mean");
    }

    @Test
    void refusesByNameWhatMayHideATable() {
        assertThat(Reader.mistakes("t.yaml", "Resources:\n  Fn::Transform: {Name: 'AWS::Include'}"))
                .contains("Fn::Transform", "line 2");
        assertThat(Reader.mistakes("serverless.yml", "service: s\nresources: ${file(tables.yml)}"))
                .contains("file(tables.yml)");
    }

    @Test
    void reportsAllMistakesWithLineAndRemedy() {
        String text = """
                - TableName: first
                  KeySchema: [{AttributeName: id, KeyType: HASH}]
                  AttributeDefinitions: [{AttributeName: id, AttributeType: S}]
                  BilingMode: PAY_PER_REQUEST
                  TableClass: STANDARD
                  TableClass: STANDARD
                - TableName: a b
                  KeySchema: [{AttributeName: id, KeyType: HASH}]
                  AttributeDefinitions: [{AttributeName: other, AttributeType: S}]
                  BillingMode: PAY_PER_REQUEST
                  ProvisionedThroughput: {ReadCapacityUnits: 1, WriteCapacityUnits: 1}
                """;

        assertThat(Reader.mistakes("t.yaml", text))
                .containsPattern("t.yaml, line 4.*BilingMode.*BillingMode")
                .containsPattern("line 6.*repeated")
                .containsPattern("line 7.*not valid")
                .containsPattern("line 8.*id has no definition")
                .containsPattern("line 11.*cannot have ProvisionedThroughput");
    }

    @Test
    void aMissingValueHidesNoOtherMistake() {
        assertThat(Reader.mistakes("t.json", definition("${unset}", "\"Tgs\": []"))
                        .lines())
                .hasSize(2)
                .anyMatch(line -> line.contains("${unset}"))
                .anyMatch(line -> line.contains("Tgs"));
    }

    @Test
    void countsIndexesAndDropsUnusedAttributes() {
        String indexes = IntStream.range(0, 21)
                .mapToObj(i -> "{IndexName: index" + i
                        + ", KeySchema: [{AttributeName: id, KeyType: HASH}], Projection: {ProjectionType: ALL}}")
                .collect(Collectors.joining(", "));
        TableSpec many = Reader.one(
                "t.yaml", "{TableName: many, " + KEYS + ", GlobalSecondaryIndexes: [" + indexes + "]}", Map.of());
        assertThat(Planner.plan(many, null, AllowedChanges.NONE).warnings())
                .singleElement()
                .asString()
                .contains("21 global indexes");
        assertThat(Planner.plan(many, SimulatedTable.of(many), AllowedChanges.NONE)
                        .warnings())
                .isEmpty();

        TableSpec spec = Reader.one(
                "t.yaml",
                "{TableName: spare, " + KEYS.replace("S}]", "S}, {AttributeName: unused, AttributeType: S}]") + "}",
                Map.of());
        assertThat(spec.table().attributeDefinitions()).hasSize(1);
        assertThat(spec.notes().warnings()).singleElement().asString().contains("unused");
    }

    @Test
    void noTagInstantiatesAClass() {
        assertThat(Reader.mistakes("t.yaml", "TableName: !!java.lang.StringBuilder [x]"))
                .contains("tag", "not supported");
        assertThat(Reader.mistakes("t.edn", "{:TableName #java.lang.StringBuilder \"x\"}"))
                .contains("tag", "not supported");
    }

    @Test
    void aSavedDescriptionAdoptsItsTable(@TempDir Path folder) {
        try (Rig rig = Rig.aws()) {
            rig.given(
                    table("users", "id:S", "at:N")
                            .local("by-name", "id:S", "name:S")
                            .index("by-email", "email:S")
                            .key("one")
                            .stream(StreamViewType.KEYS_ONLY));
            write(folder, "saved.json", Json.write(Map.of("Table", Pojos.members(rig.describe("users")))));

            assertThat(only(inSync(rig.run(rig.builder().tablePrefix("").locations("file:" + folder))))
                            .action())
                    .isEqualTo(SyncReport.Action.NOOP);
        }
    }
}
