package io.dynatus.internal.input.shape;

import static io.dynatus.support.Samples.definition;
import static io.dynatus.support.Samples.users;
import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.dynatus.internal.input.definition.SdkBinder;
import io.dynatus.internal.input.definition.SpecWriter;
import io.dynatus.internal.input.document.Json;
import io.dynatus.support.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import software.amazon.awssdk.core.SdkField;
import software.amazon.awssdk.core.SdkPojo;
import software.amazon.awssdk.core.protocol.MarshallingType;
import software.amazon.awssdk.core.traits.ListTrait;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Keeps the JSON Schema in line with what the reader takes. */
class SchemaTest {
    private static final JsonNode ROOT =
            new JsonMapper().readTree(SchemaTest.class.getResourceAsStream("/io/dynatus/table.schema.json"));
    private static final Schema SCHEMA =
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(ROOT);

    private static JsonNode resolved(JsonNode node) {
        if (node.has("$ref")) {
            return resolved(ROOT.at(node.get("$ref").asString().substring(1)));
        }
        return node.has("anyOf")
                ? resolved(node.get("anyOf").get(0))
                : node.has("items") ? resolved(node.get("items")) : node;
    }

    private static void assertCovers(JsonNode schema, SdkPojo model) {
        for (SdkField<?> field : model.sdkFields()) {
            JsonNode property = resolved(schema.required("properties").required(field.memberName()));
            SdkField<?> member = field.marshallingType() == MarshallingType.LIST
                    ? field.getRequiredTrait(ListTrait.class).memberFieldInfo()
                    : field;
            if (member.marshallingType() == MarshallingType.SDK_POJO) {
                assertCovers(property, member.constructor().get());
            }
        }
    }

    @Test
    void hasEveryMemberOfCreateTable() {
        assertCovers(resolved(ROOT), CreateTableRequest.builder());
    }

    /** A value with every property of the schema set. */
    private static Object sample(String name, JsonNode schema) {
        JsonNode node = resolved(schema);
        if (node.has("enum")) {
            assertThat(node.get("enum").valueStream().map(JsonNode::asString))
                    .containsExactlyInAnyOrderElementsOf(SdkBinder.valuesOf(name));
            return node.get("enum").get(0).asString();
        }
        Map<String, Object> members = new LinkedHashMap<>();
        node.path("properties").properties().stream()
                .filter(each -> !each.getKey().equals("SSEEnabled"))
                .forEach(each -> members.put(each.getKey(), sample(each.getKey(), each.getValue())));
        Object value = members.isEmpty() ? "1" : members;
        return name.matches(".*(Schema|Indexes|Definitions|Attributes|Tags)") ? List.of(value) : value;
    }

    @Test
    void offersNoKeyOrValueThatTheReaderDoesNotKnow() {
        assertThat(Reader.mistakes("all.json", Json.write(sample("", ROOT))))
                .contains("TableName")
                .doesNotContain("Unknown key", "cannot be \"");
    }

    @Test
    void acceptsOurFormatAndFlagsMistakes() throws IOException {
        assertThat(SCHEMA.validate(Files.readString(Path.of("src/test/resources/shapes/own.json")), InputFormat.JSON))
                .isEmpty();
        Table full = users().index("by-email", "email:S")
                .capacity(1)
                .ttl("t")
                .recovery(7)
                .tag("a", "b")
                .key("k")
                .policy("Query")
                .and(table -> table.withContributorInsights(true).withKinesisStream("arn:k"));
        assertThat(SCHEMA.validate(Json.write(SpecWriter.write(full.definition())), InputFormat.JSON))
                .isEmpty();
        assertThat(SCHEMA.validate(definition("${name}", "\"BillingMode\": \"${mode}\""), InputFormat.JSON))
                .isEmpty();

        assertThat(SCHEMA.validate(definition("things", "\"BilingMode\": \"PROVISIONED\""), InputFormat.JSON))
                .isNotEmpty();
        assertThat(SCHEMA.validate(definition("things", "\"BillingMode\": \"FREE\""), InputFormat.JSON))
                .isNotEmpty();
    }
}
