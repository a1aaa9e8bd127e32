package io.dynatus.internal.run.review;

import io.dynatus.ItemMapper;
import io.dynatus.Pipeline;
import io.dynatus.SyncReport;
import io.dynatus.internal.dynamodb.call.Calls;
import io.dynatus.internal.dynamodb.scan.ProgressMeter;
import io.dynatus.internal.dynamodb.scan.Scan;
import io.dynatus.internal.dynamodb.scan.Tally;
import io.dynatus.internal.dynamodb.scan.Throttle;
import io.dynatus.internal.input.definition.Keys;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.item.ItemCheck;
import io.dynatus.internal.input.item.Items;
import io.dynatus.internal.planning.plan.LiveTable;
import io.dynatus.internal.planning.plan.Step;
import io.dynatus.internal.planning.plan.TablePlan;
import io.dynatus.internal.planning.planner.Planner;
import io.dynatus.internal.planning.setting.IndexSetting;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.BillingMode;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.TimeToLiveSpecification;

/** Counts the items of one table that its new definition would hurt. */
public final class AffectedItems {
    /** DynamoDB lets an item be whose time lies further back. */
    private static final Duration OLDEST_EXPIRY = Duration.ofDays(5 * 365 + 1);

    private static final int MOST_UNITS = 1_000;
    private static final int PAGE = 1_000;

    private record Count(String table, String description, long items, long scanned) implements Pipeline.Impact {}

    private record Question(String description, Predicate<Map<String, AttributeValue>> hurts, LongAdder count) {}

    private final TableSpec spec;
    private final LiveTable live;
    private final List<Question> questions = new ArrayList<>();
    private final Predicate<Map<String, AttributeValue>> hasKey;
    private final boolean rekeyed;

    public AffectedItems(TableSpec spec, LiveTable live, TablePlan plan) {
        this.spec = spec;
        this.live = live;
        CreateTableRequest table = spec.table();
        boolean dropped = plan.has(Step.DELETE_TABLE);
        rekeyed = !dropped
                && !Keys.text(table.keySchema(), table.attributeDefinitions())
                        .equals(Keys.text(live.table().keySchema(), live.table().attributeDefinitions()));
        Map<String, String> types = Keys.types(table.attributeDefinitions());
        hasKey = ItemCheck.misfits(table.keySchema(), types, true).negate();
        if (dropped) {
            ask("would be deleted with the table", item -> true);
            return;
        }
        if (rekeyed) {
            ask("lack the new key, or have it with another type or size", hasKey.negate());
        }
        askOfExpiry();
        for (Keys.Index index : Keys.indexes(table).values()) {
            if (plan.action() == SyncReport.Action.RECREATE
                    || plan.has(IndexSetting.createKey(index.name()))
                    || plan.has(IndexSetting.deleteKey(index.name()))) {
                ask(
                        "would be left out of the index " + index.name() + " for the type or size of its key",
                        ItemCheck.misfits(index.keySchema(), types, false));
            }
        }
    }

    private void ask(String description, Predicate<Map<String, AttributeValue>> hurts) {
        questions.add(new Question(description, hurts, new LongAdder()));
    }

    private void askOfExpiry() {
        TimeToLiveSpecification wanted = spec.timeToLive();
        TimeToLiveSpecification present = Planner.definitionOf(live).timeToLive();
        if (wanted == null
                || !wanted.enabled()
                || (present != null && present.attributeName().equals(wanted.attributeName()))) {
            return;
        }

        ask("would expire at once by " + wanted.attributeName(), item -> expiresAtOnce(item, wanted.attributeName()));
        ask(
                "have a time in " + wanted.attributeName()
                        + " that is over five years ago, which AWS says it does not expire",
                item -> age(item, wanted.attributeName())
                        .filter(seconds -> seconds > OLDEST_EXPIRY.toSeconds())
                        .isPresent());
    }

    static boolean expiresAtOnce(Map<String, AttributeValue> item, String attribute) {
        return age(item, attribute)
                .filter(seconds -> seconds >= 0 && seconds <= OLDEST_EXPIRY.toSeconds())
                .isPresent();
    }

    private static Optional<Double> age(Map<String, AttributeValue> item, String attribute) {
        return Optional.ofNullable(item.get(attribute))
                .map(AttributeValue::n)
                .map(time -> Instant.now().getEpochSecond() - Double.parseDouble(time));
    }

    /** Reads nothing if no step can hurt an item. The mapper derives a new key. */
    public List<Pipeline.Impact> count(
            Calls calls, int unitsPerSecond, @Nullable ItemMapper mapper, Consumer<SyncReport.Progress> progress) {
        if (questions.isEmpty()) {
            return List.of();
        }
        List<String> key = Keys.names(spec.table().keySchema());
        try (KeyCollisions keys = new KeyCollisions()) {
            long scanned = new Scan(calls, spec.name(), 1, PAGE, throttle(calls, live, unitsPerSecond))
                    .run(
                            Scan.Store.NONE,
                            new ProgressMeter("scan " + spec.name(), calls.time(), progress),
                            (page, tally) -> page.forEach(stored -> {
                                Map<String, AttributeValue> item =
                                        rekeyed && mapper != null ? mapper.map(new HashMap<>(stored)) : stored;
                                questions.stream()
                                        .filter(question -> question.hurts().test(item))
                                        .forEach(question -> question.count().increment());
                                if (rekeyed && hasKey.test(item)) {
                                    keys.add(Items.key(item, key));
                                }
                            }))
                    .get(Tally.ITEMS);
            List<Pipeline.Impact> counts = new ArrayList<>();
            questions.forEach(question -> counts.add(new Count(
                    spec.name(), question.description(), question.count().sum(), scanned)));
            if (rekeyed) {
                counts.add(
                        1, new Count(spec.name(), "collide with another item on the new key", keys.count(), scanned));
            }
            return counts;
        }
    }

    /** With no rate given, it leaves most of the table's reads to the application. */
    static Throttle throttle(Calls calls, LiveTable live, int unitsPerSecond) {
        return new Throttle(calls.deadline(), unitsPerSecond > 0 ? unitsPerSecond : modestRate(calls, live));
    }

    private static int modestRate(Calls calls, LiveTable live) {
        if (calls.destination().isEmulator()) {
            return 0;
        }
        return live.billing() == BillingMode.PROVISIONED
                ? (int) Math.max(
                        1,
                        Math.min(
                                MOST_UNITS, live.table().provisionedThroughput().readCapacityUnits() / 2))
                : MOST_UNITS;
    }
}
