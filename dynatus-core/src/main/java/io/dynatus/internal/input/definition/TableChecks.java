package io.dynatus.internal.input.definition;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.document.Problems;
import io.dynatus.internal.input.sdk.NewerMember;
import io.dynatus.internal.input.sdk.Pojos;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.SdkPojo;
import software.amazon.awssdk.services.dynamodb.model.AttributeDefinition;
import software.amazon.awssdk.services.dynamodb.model.BillingMode;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.KeySchemaElement;
import software.amazon.awssdk.services.dynamodb.model.KeyType;
import software.amazon.awssdk.services.dynamodb.model.LocalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.OnDemandThroughput;
import software.amazon.awssdk.services.dynamodb.model.Projection;
import software.amazon.awssdk.services.dynamodb.model.ProjectionType;
import software.amazon.awssdk.services.dynamodb.model.ProvisionedThroughput;
import software.amazon.awssdk.services.dynamodb.model.StreamSpecification;
import software.amazon.awssdk.services.dynamodb.model.Tag;

/** Catches, before any call, what DynamoDB would refuse. */
public final class TableChecks {

    public static final String NAME_RULE = "Use 3 to 255 letters, digits, '_', '-' and '.'.";

    private static final Pattern NAME = Pattern.compile("[a-zA-Z0-9_.-]{3,255}");
    private static final Pattern TAG = Pattern.compile("[\\p{L}\\p{M}\\p{Z}\\p{N}+\\-=._:/@]*");

    private final CreateTableRequest table;
    private final SdkBinder binder;
    private final Problems problems;

    /** After a misspelt key, what is missing is most likely that key, and saying so again would be noise. */
    private final boolean boundCleanly;

    private final Set<String> defined = new LinkedHashSet<>();
    private final Set<String> indexNames = new HashSet<>();
    private int projected;

    TableChecks(CreateTableRequest table, SdkBinder binder, Problems problems) {
        this.table = table;
        this.binder = binder;
        this.problems = problems;
        this.boundCleanly = problems.count() == 0;
    }

    public static boolean isName(String name) {
        return NAME.matcher(name).matches();
    }

    void run() {
        name(table, "TableName", table.tableName());
        attributes();
        keys(table, "the table", table.keySchema(), 1);
        throughput(table, "the table", table.provisionedThroughput(), table.onDemandThroughput());
        table.globalSecondaryIndexes().forEach(this::global);
        table.localSecondaryIndexes().forEach(this::local);
        if (table.getValueForField(NewerMember.VECTOR_INDEXES.key(), Object.class)
                        .orElse(null)
                instanceof List<?> vectors) {
            vectors.forEach(index ->
                    indexName(index, Objects.toString(Pojos.member((SdkPojo) index, "IndexName"), null)));
        }

        most("LocalSecondaryIndexes", table.localSecondaryIndexes().size(), 5);
        if (projected > 100) {
            add(table, "", "The indexes project " + projected + " NonKeyAttributes; a table may have 100. Use ALL.");
        }
        tags();
        StreamSpecification stream = table.streamSpecification();
        if (stream != null && Boolean.TRUE.equals(stream.streamEnabled()) && stream.streamViewType() == null) {
            missing(stream, "An enabled stream needs a StreamViewType, such as NEW_AND_OLD_IMAGES.");
        }
    }

    private void attributes() {
        for (AttributeDefinition attribute : table.attributeDefinitions()) {
            String name = attribute.attributeName();
            if (name == null || attribute.attributeType() == null) {
                missing(attribute, "An attribute definition needs an AttributeName and an AttributeType (S, N or B).");
            }
            if (name != null && !defined.add(name)) {
                add(attribute, "AttributeName", "The attribute " + name + " is defined twice. Keep one definition.");
            }
        }
    }

    private void keys(Object owner, String whose, List<KeySchemaElement> schema, int mostOfEach) {
        Set<String> seen = new HashSet<>();
        for (KeySchemaElement key : schema) {
            String name = key.attributeName();
            if (name == null || key.keyType() == null) {
                missing(key, "A key needs an AttributeName and a KeyType (HASH or RANGE).");
            } else if (name.isEmpty() || name.getBytes(UTF_8).length > 255) {
                add(key, "AttributeName", "The name of a key attribute must be 1 to 255 bytes long.");
            } else if (!seen.add(name)) {
                add(
                        key,
                        "AttributeName",
                        "The key of " + whose + " uses " + name + " twice. Use different attributes.");
            } else if (!defined.contains(name) && (boundCleanly || !defined.isEmpty())) {
                add(
                        key,
                        "AttributeName",
                        "The key attribute " + name + " has no definition. Add it to AttributeDefinitions.");
            }
        }
        long hash = schema.stream().filter(key -> key.keyType() == KeyType.HASH).count();
        long range =
                schema.stream().filter(key -> key.keyType() == KeyType.RANGE).count();
        String rule = "The KeySchema of " + whose + " needs "
                + (mostOfEach == 1
                        ? "one HASH key and at most one RANGE key."
                        : "1 to 4 HASH keys and at most 4 RANGE keys.");
        if (hash > mostOfEach || range > mostOfEach || (hash == 0 && boundCleanly)) {
            add(owner, "KeySchema", rule);
        }
    }

    private void global(GlobalSecondaryIndex index) {
        String whose = "the index " + index.indexName();
        indexName(index, index.indexName());
        keys(index, whose, index.keySchema(), 4);
        projection(index, whose, index.projection());
        throughput(index, whose, index.provisionedThroughput(), index.onDemandThroughput());
    }

    private void local(LocalSecondaryIndex index) {
        String whose = "the local index " + index.indexName();
        indexName(index, index.indexName());
        int before = problems.count();
        keys(index, whose, index.keySchema(), 1);
        if (boundCleanly && problems.count() == before && !table.keySchema().isEmpty()) {
            List<String> own = Keys.names(index.keySchema());
            List<String> tables = Keys.names(table.keySchema());
            if (tables.size() < 2 || own.size() < 2 || !own.get(0).equals(tables.get(0))) {
                add(
                        index,
                        "KeySchema",
                        "A local index needs a table with a RANGE key, the table's HASH key, and a"
                                + " RANGE key of its own. Correct " + whose + ", or make it a global index.");
            }
        }
        projection(index, whose, index.projection());
    }

    private void indexName(Object index, @Nullable String name) {
        name(index, "IndexName", name);
        if (name != null && !indexNames.add(name)) {
            add(index, "IndexName", "Two indexes are named " + name + ". Rename one.");
        }
    }

    private void name(Object owner, String key, @Nullable String name) {
        if (name == null) {
            missing(owner, key + " is missing. Add it.");
        } else if (!isName(name)) {
            add(owner, key, key + " \"" + name + "\" is not valid. " + NAME_RULE);
        }
    }

    private void projection(Object index, String whose, @Nullable Projection projection) {
        if (projection == null || projection.projectionType() == null) {
            missing(index, "Give " + whose + " a Projection with a ProjectionType: ALL, KEYS_ONLY or INCLUDE.");
            return;
        }
        List<String> names = projection.nonKeyAttributes();
        projected += names.size();
        if (projection.projectionType() != ProjectionType.INCLUDE) {
            if (!names.isEmpty()) {
                add(
                        projection,
                        "NonKeyAttributes",
                        "NonKeyAttributes needs ProjectionType INCLUDE. Set it, or remove them.");
            }
        } else if (names.size() > 20 || (names.isEmpty() && boundCleanly)) {
            add(
                    projection,
                    "NonKeyAttributes",
                    "INCLUDE needs 1 to 20 NonKeyAttributes. Otherwise use KEYS_ONLY or ALL.");
        } else if (new HashSet<>(names).size() < names.size()) {
            add(projection, "NonKeyAttributes", "NonKeyAttributes lists an attribute twice. Keep one.");
        }
    }

    private void throughput(
            SdkPojo owner,
            String whose,
            @Nullable ProvisionedThroughput capacity,
            @Nullable OnDemandThroughput maximums) {
        if (capacity != null) {
            long read = Objects.requireNonNullElse(capacity.readCapacityUnits(), 0L);
            long write = Objects.requireNonNullElse(capacity.writeCapacityUnits(), 0L);
            if (table.billingMode() == BillingMode.PAY_PER_REQUEST) {
                if (read != 0 || write != 0) {
                    add(
                            owner,
                            "ProvisionedThroughput",
                            "BillingMode is PAY_PER_REQUEST, so " + whose
                                    + " cannot have ProvisionedThroughput. Remove it, or use PROVISIONED.");
                }
            } else if (read < 1 || write < 1) {
                missing(
                        capacity,
                        "ProvisionedThroughput needs ReadCapacityUnits and WriteCapacityUnits of at least 1."
                                + " For on-demand, use BillingMode PAY_PER_REQUEST.");
            }
        }
        if (maximums != null) {
            List<Long> values = present(maximums.maxReadRequestUnits(), maximums.maxWriteRequestUnits());
            boolean provisioned = table.billingMode() == null
                    ? table.provisionedThroughput() != null || capacity != null
                    : table.billingMode() == BillingMode.PROVISIONED;
            if (provisioned) {
                add(
                        owner,
                        "OnDemandThroughput",
                        "The table is provisioned, so " + whose
                                + " cannot have OnDemandThroughput. Remove it, or use PAY_PER_REQUEST.");
            } else if (values.isEmpty() || values.stream().anyMatch(value -> value < 1 && value != -1)) {
                missing(maximums, "An on-demand maximum must be at least 1, or -1 for no limit.");
            }
        }
        Node warm = NewerMember.WARM_THROUGHPUT.in(owner);
        if (warm.isMap()
                && boundCleanly
                && (warm.entries().isEmpty()
                        || warm.entries().stream()
                                .anyMatch(side -> Long.parseLong(side.value().text()) < 1))) {
            add(
                    owner,
                    "WarmThroughput",
                    "WarmThroughput needs ReadUnitsPerSecond or WriteUnitsPerSecond of at least 1.");
        }
    }

    private static List<Long> present(@Nullable Long read, @Nullable Long write) {
        return Stream.of(read, write).filter(Objects::nonNull).toList();
    }

    private void tags() {
        Set<String> keys = new HashSet<>();
        for (Tag tag : table.tags()) {
            String key = Objects.toString(tag.key(), "");
            String value = Objects.toString(tag.value(), "");
            if (key.isEmpty()) {
                missing(tag, "A tag needs a Key.");
            } else if (key.length() > 128
                    || value.length() > 256
                    || !TAG.matcher(key + value).matches()) {
                add(
                        tag,
                        "",
                        "The tag " + key + " is not valid. Keys take 128 characters and values 256:"
                                + " letters, digits, spaces and + - = . _ : / @.");
            } else if (!key.startsWith("aws:") && !keys.add(key)) {
                add(tag, "Key", "The tag " + key + " is repeated. Keep one.");
            }
        }
        most("Tags", keys.size(), 50);
    }

    private void most(String key, int count, int limit) {
        if (count > limit) {
            add(table, key, "There are " + count + " " + key + ", and DynamoDB allows " + limit + ". Remove some.");
        }
    }

    private void missing(Object owner, String message) {
        if (boundCleanly) {
            add(owner, "", message);
        }
    }

    private void add(Object owner, String key, String message) {
        Node node = binder.origin(owner);
        Place place = node.entries().stream()
                .filter(entry -> entry.key().equalsIgnoreCase(key))
                .map(Node.Entry::place)
                .findFirst()
                .orElse(node.place());
        problems.add(place, message);
    }
}
