package io.dynatus.internal.planning.planner;

import io.dynatus.OnKeyChange;
import io.dynatus.internal.input.definition.Keys;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.sdk.NewerMember;
import io.dynatus.internal.input.sdk.SdkVersions;
import io.dynatus.internal.planning.plan.Comparison;
import io.dynatus.internal.planning.plan.Effect;
import io.dynatus.internal.planning.plan.IndexText;
import io.dynatus.internal.planning.plan.Step;
import io.dynatus.internal.planning.setting.UndeclaredIndexSetting;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.model.DeleteTableRequest;
import software.amazon.awssdk.services.dynamodb.model.LocalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.LocalSecondaryIndexDescription;

/** The key and the local indexes, which change only by replacing the table. */
final class KeyChange {

    static final String KEY = "key";

    private KeyChange() {}

    static Optional<String> difference(Comparison c) {
        List<String> differences = new ArrayList<>();
        String liveKey = Keys.text(c.table.keySchema(), c.table.attributeDefinitions());
        String key = Keys.text(c.declared.keySchema(), c.declared.attributeDefinitions());
        if (!key.equals(liveKey)) {
            differences.add("key: " + liveKey + " -> " + key);
        }
        List<String> kept = new ArrayList<>();
        Map<String, String> wanted = new TreeMap<>();
        for (LocalSecondaryIndex index : c.declared.localSecondaryIndexes()) {
            wanted.put(
                    index.indexName(),
                    IndexText.index(index.keySchema(), index.projection(), c.declared.attributeDefinitions()));
        }
        for (LocalSecondaryIndexDescription index : c.table.localSecondaryIndexes()) {
            String live = IndexText.index(index.keySchema(), index.projection(), c.table.attributeDefinitions());
            String declared = Objects.toString(wanted.remove(index.indexName()), "none");
            if (keeps(c, index) && c.retyped(index.keySchema()).isEmpty()) {
                kept.add(index.indexName());
            } else if (!declared.equals(live)) {
                differences.add("local index " + index.indexName() + ": " + live + " -> " + declared);
            }
        }
        wanted.forEach((name, shape) -> differences.add("local index " + name + ": none -> " + shape));
        if (differences.isEmpty() || c.allowed.onKeyChange() != OnKeyChange.RECREATE) {
            kept.forEach(name -> c.warnings.add("The local index " + name + " is not declared, and is kept."));
        }
        return differences.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", differences));
    }

    /** A definition that lists local indexes lists them all. One that lists none leaves them unmanaged. */
    private static boolean keeps(Comparison c, LocalSecondaryIndexDescription index) {
        return c.declared.localSecondaryIndexes().isEmpty() && !c.allowed.mayDrop(index.indexName());
    }

    static void plan(Comparison c, String difference) {
        Optional<String> refusal = refusal(c);
        if (refusal.isPresent()) {
            c.add(Step.blocked(KEY, difference, refusal.get()));
        } else if (c.allowed.onKeyChange() == OnKeyChange.RECREATE) {
            DeleteTableRequest delete =
                    DeleteTableRequest.builder().tableName(c.spec.name()).build();
            c.add(Step.call(
                            Step.DELETE_TABLE,
                            Effect.REMOVES,
                            (c.allowed.backup() ? "back up, then " : "") + "delete the table and its items ("
                                    + difference + ")",
                            delete)
                    .with(Step.Trait.DESTRUCTIVE));

            c.warnings.add("The new table has only the settings and indexes that its definition declares.");
            Planner.create(c.asWritten, c);
        } else {
            c.add(Step.copy((c.allowed.backup() ? "back up, then " : "") + "copy the items into a new table ("
                    + difference + ")"));
            c.warnings.add("Stop every writer before the copy: a write between the last read of the original and its"
                    + " deletion is lost, and the table is missing or incomplete until the copy ends. Each item is"
                    + " read five times and written twice, at DynamoDB's prices. A stream gets a new ARN, and"
                    + " point-in-time recovery starts afresh.");
            warnOfUnseenSettings(c);
            Creation.blocksOnCapacity(Planner.replacement(c), c);
        }
    }

    private static void warnOfUnseenSettings(Comparison c) {
        List<String> unseen = Stream.of(
                        NewerMember.VECTOR_INDEXES, NewerMember.RECOVERY_PERIOD, NewerMember.INSIGHTS_MODE)
                .filter(member -> !member.isAvailable())
                .map(NewerMember::key)
                .toList();
        if (!unseen.isEmpty()) {
            c.warnings.add(
                    "The AWS SDK " + SdkVersions.current().dynamoDb() + " cannot see " + String.join(", ", unseen)
                            + ", so the copy cannot carry them over. If the table has one, upgrade the SDK first.");
        }
    }

    private static Optional<String> refusal(Comparison c) {
        if (c.allowed.onKeyChange() == OnKeyChange.FAIL) {
            return Optional.of("DynamoDB cannot change this in place. Restore the definition, or set "
                    + c.allowed.property("on-key-change") + " to copy (keeps the items) or recreate (deletes them).");
        }
        if (Boolean.TRUE.equals(c.table.deletionProtectionEnabled())) {
            return Optional.of("The table has deletion protection. First deploy the old key with"
                    + " DeletionProtectionEnabled: false, or turn it off by hand.");
        }
        if (c.live.isKeyBack()) {
            return Optional.of("The table cannot be replaced until it is ACTIVE again. Start again then.");
        }
        if (!c.table.replicas().isEmpty()) {
            return Optional.of("The table has replicas, which Dynatus does not manage. Remove them first.");
        }
        return Optional.empty();
    }

    /** The definition, with the live local indexes if it leaves them unmanaged. */
    static TableSpec withLocalIndexes(Comparison c) {
        List<LocalSecondaryIndexDescription> unmanaged = c.table.localSecondaryIndexes().stream()
                .filter(index -> keeps(c, index))
                .toList();
        if (unmanaged.isEmpty()) {
            return c.spec;
        }
        List<String> key = Keys.names(c.declared.keySchema());
        List<LocalSecondaryIndex> kept = new ArrayList<>();
        for (LocalSecondaryIndexDescription index : unmanaged) {
            if (key.size() < 2
                    || !key.get(0).equals(Keys.names(index.keySchema()).get(0))
                    || !c.retyped(index.keySchema()).isEmpty()) {
                c.add(UndeclaredIndexSetting.inTheWay(c, index.indexName(), "does not fit the new key"));
            }
            kept.add(LocalSecondaryIndex.builder()
                    .indexName(index.indexName())
                    .keySchema(Keys.ordered(index.keySchema()))
                    .projection(index.projection())
                    .build());
        }
        return c.spec.with(table -> table.localSecondaryIndexes(kept));
    }
}
