package io.dynatus.internal.run.review;

import io.dynatus.Pipeline;
import io.dynatus.SyncReport;
import io.dynatus.change.Backfill;
import io.dynatus.internal.config.Target;
import io.dynatus.internal.data.backfill.BackfillSettings;
import io.dynatus.internal.data.backfill.Backfills;
import io.dynatus.internal.data.backfill.ItemFailure;
import io.dynatus.internal.data.backfill.Trial;
import io.dynatus.internal.data.change.ChangeContext;
import io.dynatus.internal.data.change.ChangeSpec;
import io.dynatus.internal.dynamodb.call.Calls;
import io.dynatus.internal.dynamodb.call.Durations;
import io.dynatus.internal.dynamodb.call.TableAdmin;
import io.dynatus.internal.dynamodb.connection.Endpoints;
import io.dynatus.internal.dynamodb.scan.ProgressMeter;
import io.dynatus.internal.dynamodb.scan.Scan;
import io.dynatus.internal.dynamodb.scan.Tally;
import io.dynatus.internal.dynamodb.scan.Throttle;
import io.dynatus.internal.input.definition.Keys;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.document.Json;
import io.dynatus.internal.input.item.ItemCheck;
import io.dynatus.internal.input.item.Items;
import io.dynatus.internal.planning.plan.LiveTable;
import io.dynatus.internal.planning.planner.Planner;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.DescribeTimeToLiveRequest;
import software.amazon.awssdk.services.dynamodb.model.DescribeTimeToLiveResponse;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;
import software.amazon.awssdk.services.dynamodb.model.TimeToLiveDescription;
import software.amazon.awssdk.services.dynamodb.model.TimeToLiveSpecification;
import software.amazon.awssdk.services.dynamodb.model.TimeToLiveStatus;

/** Tries pending changes on a table's items, each on the results of those before it, and writes nothing. */
public final class DryRun {
    private static final int PAGE = 1_000;
    private static final int MOST_KEYS = 20;
    private static final String UNITS = "units";
    private static final String EXPIRING = "expiring";
    private static final String CHANGED_BY = "would be changed by ";

    /** One call of a change's backfill. */
    private record Call(
            ChangeSpec change,
            String table,
            UnaryOperator<Map<String, AttributeValue>> function,
            BackfillSettings settings,
            Tally sums,
            List<String> keys) {}

    private final List<Call> calls = new ArrayList<>();

    /** The changes are those of one target, in their order. One that could write in another way is left out. */
    public DryRun(List<ChangeSpec> pending, Target target) {
        for (ChangeSpec change : pending) {
            if (change.body().isOnlyBackfill()) {
                Backfill collecting = Backfills.of((table, function, settings) -> {
                    calls.add(new Call(
                            change, target.tableName(table), function, settings, new Tally(), new ArrayList<>()));
                    return 0;
                });
                change.body()
                        .prepare(ChangeContext.of(Endpoints.noClient(null), collecting))
                        .apply()
                        .run();
            }
        }
    }

    /**
     * Reads each table once.
     *
     * @param declared the definitions by physical name, since an item must fit the indexes that its table is about to get
     */
    public List<Pipeline.Impact> count(
            Calls connection,
            Map<String, TableSpec> declared,
            int unitsPerSecond,
            boolean withKeys,
            Consumer<SyncReport.Progress> progress) {
        List<Pipeline.Impact> impacts = new ArrayList<>();
        for (String table : calls.stream().map(Call::table).distinct().toList()) {
            List<Call> onTable =
                    calls.stream().filter(call -> call.table().equals(table)).toList();
            TableDescription live = new TableAdmin(connection)
                    .describe(table)
                    .filter(TableAdmin::isStaying)
                    .orElse(null);
            if (live == null) {
                onTable.forEach(call ->
                        impacts.add(impact(call, CHANGED_BY + call.change().id(), 0, 0, "", List.of())));
                continue;
            }
            TableSpec spec = declared.getOrDefault(table, Planner.definitionOf(LiveTable.of(live)));
            ItemCheck fit = new ItemCheck(spec.table());
            Optional<String> expiry = expiryAttribute(spec, connection);
            Tally total = new Scan(
                            connection,
                            table,
                            1,
                            PAGE,
                            AffectedItems.throttle(connection, LiveTable.of(live), unitsPerSecond))
                    .run(
                            Scan.Store.NONE,
                            new ProgressMeter("scan " + table, connection.time(), progress),
                            (page, tally) -> {
                                tally.add(UNITS, (long) Throttle.readUnits(page));
                                page.forEach(item -> tryAll(onTable, item, Keys.names(live.keySchema()), fit, expiry));
                            });
            onTable.forEach(call -> impacts.addAll(impacts(call, total, live, withKeys)));
        }
        return impacts;
    }

    /** As declared or, where the definition leaves that open, as it is. */
    private static Optional<String> expiryAttribute(TableSpec spec, Calls connection) {
        if (spec.timeToLive() != null) {
            return Optional.of(spec.timeToLive())
                    .filter(TimeToLiveSpecification::enabled)
                    .map(TimeToLiveSpecification::attributeName);
        }
        return Optional.ofNullable(connection
                        .send(
                                DescribeTimeToLiveRequest.builder()
                                        .tableName(spec.name())
                                        .build(),
                                DescribeTimeToLiveResponse.class)
                        .timeToLiveDescription())
                .filter(live -> live.timeToLiveStatus() == TimeToLiveStatus.ENABLED
                        || live.timeToLiveStatus() == TimeToLiveStatus.ENABLING)
                .map(TimeToLiveDescription::attributeName);
    }

    private static void tryAll(
            List<Call> calls,
            Map<String, AttributeValue> stored,
            List<String> key,
            ItemCheck fit,
            Optional<String> expiry) {
        Map<String, AttributeValue> item = stored;
        for (Call call : calls) {
            Trial trial = Trial.of(call.table(), key, item, call.function(), fit);
            if (trial.failure().isPresent()) {
                ItemFailure.count(call.sums(), trial.failure().get());
                if (call.keys().size() < MOST_KEYS) {
                    call.keys().add(keyText(stored, key));
                }
            } else if (trial.isChanged()) {
                call.sums().add(Tally.CHANGED, 1);
                call.sums().add(UNITS, (long) Throttle.writeUnits(trial.item()));
                boolean expiredBefore = expiry.isPresent() && AffectedItems.expiresAtOnce(item, expiry.get());
                call.sums()
                        .add(
                                EXPIRING,
                                expiry.filter(name -> !expiredBefore && AffectedItems.expiresAtOnce(trial.item(), name))
                                                .isPresent()
                                        ? 1
                                        : 0);
                item = trial.item();
            }
        }
    }

    private static String keyText(Map<String, AttributeValue> item, List<String> key) {
        Map<String, Object> values = new LinkedHashMap<>();
        Items.key(item, key)
                .forEach((name, value) -> values.put(
                        name,
                        value.b() != null
                                ? Base64.getEncoder().encodeToString(value.b().asByteArray())
                                : value.n() != null ? new BigDecimal(value.n()) : value.s()));
        return Json.write(values);
    }

    private static List<Pipeline.Impact> impacts(Call call, Tally total, TableDescription live, boolean withKeys) {
        long scanned = total.get(Tally.ITEMS);
        String id = call.change().id();
        List<Pipeline.Impact> impacts = new ArrayList<>();
        impacts.add(impact(
                call, CHANGED_BY + id, call.sums().get(Tally.CHANGED), scanned, cost(call, total, live), List.of()));
        impacts.add(impact(
                call,
                "would fail in " + id,
                call.sums().get(Tally.FAILED),
                scanned,
                ItemFailure.summary(call.sums()),
                withKeys ? call.keys() : List.of()));
        if (call.sums().get(EXPIRING) > 0) {
            impacts.add(impact(
                    call, "would expire at once after " + id, call.sums().get(EXPIRING), scanned, "", List.of()));
        }
        return impacts;
    }

    /** A background change reads the table a second time, to see that nothing is left. */
    private static String cost(Call call, Tally total, TableDescription live) {
        long writes = call.sums().get(UNITS);
        int limit = call.settings().unitsPerSecond(call.change().background(), live);
        int rate = limit > 0 ? limit : BackfillSettings.MOST_BY_DEFAULT;
        long units = writes + total.get(UNITS) * (call.change().background() && writes > 0 ? 2 : 1);
        return "about " + writes + " write units without indexes, and "
                + Durations.text(Duration.ofSeconds((units + rate - 1) / rate)) + " at " + rate + " units a second";
    }

    private static Pipeline.Impact impact(
            Call call, String description, long items, long scanned, String details, List<String> keys) {
        return new ChangeImpact(
                call.table(),
                description,
                items,
                scanned,
                Optional.of(call.change().id()),
                description.startsWith(CHANGED_BY),
                Optional.of(details).filter(text -> !text.isEmpty()),
                List.copyOf(keys));
    }

    private record ChangeImpact(
            String table,
            String description,
            long items,
            long scanned,
            Optional<String> change,
            boolean intended,
            Optional<String> details,
            List<String> keys)
            implements Pipeline.Impact {}
}
