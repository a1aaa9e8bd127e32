package io.dynatus.internal.planning.planner;

import io.dynatus.SyncReport;
import io.dynatus.internal.input.definition.Keys;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.planning.plan.AllowedChanges;
import io.dynatus.internal.planning.plan.Comparison;
import io.dynatus.internal.planning.plan.LiveTable;
import io.dynatus.internal.planning.plan.Step;
import io.dynatus.internal.planning.plan.TablePlan;
import io.dynatus.internal.planning.plan.Wait;
import io.dynatus.internal.planning.setting.BillingSetting;
import io.dynatus.internal.planning.setting.CapacitySetting;
import io.dynatus.internal.planning.setting.CreationOnlySetting;
import io.dynatus.internal.planning.setting.DeletionProtectionSetting;
import io.dynatus.internal.planning.setting.EncryptionSetting;
import io.dynatus.internal.planning.setting.IndexSetting;
import io.dynatus.internal.planning.setting.InsightsSetting;
import io.dynatus.internal.planning.setting.KinesisSetting;
import io.dynatus.internal.planning.setting.OnDemandMaximumSetting;
import io.dynatus.internal.planning.setting.PolicySetting;
import io.dynatus.internal.planning.setting.RecoverySetting;
import io.dynatus.internal.planning.setting.Setting;
import io.dynatus.internal.planning.setting.StreamSetting;
import io.dynatus.internal.planning.setting.TableClassSetting;
import io.dynatus.internal.planning.setting.TagSetting;
import io.dynatus.internal.planning.setting.TimeToLiveSetting;
import io.dynatus.internal.planning.setting.UndeclaredIndexSetting;
import io.dynatus.internal.planning.setting.WarmThroughputSetting;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;
import software.amazon.awssdk.services.dynamodb.model.TableStatus;

/** Declared and live in, steps out. */
public final class Planner {

    /**
     * In the order of their steps. Undeclared indexes go first, since they count against limits and would need capacity
     * in a billing switch. Index builds come late, since they take long and nothing else should queue behind them.
     */
    static final List<Setting> SETTINGS = List.of(
            new UndeclaredIndexSetting(),
            new BillingSetting(),
            new CapacitySetting(),
            new OnDemandMaximumSetting(),
            new DeletionProtectionSetting(),
            new StreamSetting(),
            new TimeToLiveSetting(),
            new RecoverySetting(),
            new TagSetting(),
            new PolicySetting(),
            new KinesisSetting(),
            new EncryptionSetting(),
            new TableClassSetting(),
            new WarmThroughputSetting(),
            new CreationOnlySetting(),
            new IndexSetting(),
            new InsightsSetting());

    private Planner() {}

    /** The reads that planning needs beside the description or, with {@code all}, that {@link #replacement} needs. */
    public static List<DynamoDbRequest> reads(TableSpec spec, TableDescription table, boolean all) {
        return SETTINGS.stream()
                .flatMap(setting -> setting.reads(spec, table, all).stream())
                .toList();
    }

    /** What the reads would answer on a table that matches the definition. */
    public static Map<DynamoDbRequest, Object> simulatedResponses(TableSpec spec, TableDescription table) {
        Map<DynamoDbRequest, Object> answers = new HashMap<>();
        SETTINGS.forEach(setting -> setting.reads(spec, table, true)
                .forEach(read -> answers.put(read, setting.simulatedResponse(spec, read))));
        return answers;
    }

    /** What a new table answers for the declared settings that are off until a step turns them on. */
    public static Map<DynamoDbRequest, Object> answersWhenNew(TableSpec spec, TableDescription table) {
        TableSpec bare = new TableSpec(spec.table(), null, null, null, List.of(), spec.notes());
        Map<DynamoDbRequest, Object> answers = new HashMap<>();
        for (Setting setting : SETTINGS) {
            Comparison fresh = new Comparison(spec, blank(spec), AllowedChanges.NONE);
            if (setting.followsCreation()) {
                setting.compare(fresh);
            }
            if (!fresh.steps.isEmpty()) {
                setting.reads(spec, table, false)
                        .forEach(read -> answers.put(read, setting.simulatedResponse(bare, read)));
            }
        }
        return answers;
    }

    /** The declared key alias, if only KMS can tell whether the table uses it. */
    public static Optional<String> aliasToResolve(TableSpec spec, TableDescription table) {
        return EncryptionSetting.aliasToResolve(spec, table);
    }

    /** What DynamoDB is working on, as far as the description alone tells. */
    public static List<Wait> waits(TableSpec spec, TableDescription table) {
        Comparison c = new Comparison(spec, LiveTable.of(table), AllowedChanges.NONE);
        Activity.note(c);
        return List.copyOf(c.waits);
    }

    /** Plans for a live table, or for a missing one if it is null. */
    public static TablePlan plan(TableSpec spec, @Nullable LiveTable live, AllowedChanges allowed) {
        Comparison c = new Comparison(spec, live != null ? live : blank(spec), allowed);
        c.warnings.addAll(spec.notes().warnings());
        for (String gap : spec.notes().unresolved()) {
            c.add(Step.unsupported(gap, gap, ""));
        }
        Activity.note(c);
        SyncReport.Action action;
        if (live == null || c.table.tableStatus() == TableStatus.DELETING) {
            create(spec, c);
            action = SyncReport.Action.CREATE;
        } else if (c.steps.stream().anyMatch(Planner::meansUnusable)) {
            action = SyncReport.Action.UPDATE;
        } else {
            Optional<String> difference = KeyChange.difference(c);
            if (difference.isPresent()) {
                KeyChange.plan(c, difference.get());
                action = SyncReport.Action.RECREATE;
            } else {
                SETTINGS.forEach(setting -> setting.compare(c));
                boolean differs = !c.steps.stream().allMatch(step -> step.is(Step.Trait.UNSUPPORTED));
                action = differs ? SyncReport.Action.UPDATE : SyncReport.Action.NOOP;
            }
        }
        if (c.live.isKeyBack()) {
            c.steps.replaceAll(step -> step.request() == null
                    ? step
                    : step.postponed("The table cannot be changed until it is ACTIVE again."));
        }
        return new TablePlan(action, List.copyOf(c.steps), List.copyOf(c.waits), List.copyOf(c.warnings));
    }

    /** Whether the step says that the table cannot be used at all. */
    public static boolean meansUnusable(Step step) {
        return step.key().equals(Activity.UNUSABLE);
    }

    static void create(TableSpec spec, Comparison c) {
        Creation.plan(spec, c);
        Comparison fresh = new Comparison(spec, blank(spec), c.allowed);
        SETTINGS.stream().filter(Setting::followsCreation).forEach(setting -> setting.compare(fresh));
        fresh.steps.forEach(c::add);
    }

    /** The definition of the table that replaces a live one in a copy: as declared, and otherwise as it was. */
    public static TableSpec replacement(TableSpec spec, LiveTable live, AllowedChanges allowed) {
        return replacement(new Comparison(spec, live, allowed));
    }

    /** The definition of a live table that was read with all its settings. Warm throughput is left out. */
    public static TableSpec definitionOf(LiveTable live) {
        TableDescription table = live.table();
        CreateTableRequest key = Keys.pruned(CreateTableRequest.builder()
                .tableName(table.tableName())
                .keySchema(Keys.ordered(table.keySchema()))
                .attributeDefinitions(table.attributeDefinitions())
                .build());
        return replacement(
                new TableSpec(key, null, null, null, List.of(), TableSpec.Notes.NONE), live, AllowedChanges.NONE);
    }

    static TableSpec replacement(Comparison c) {
        TableSpec next = KeyChange.withLocalIndexes(c);
        for (Setting setting : SETTINGS) {
            next = setting.carryOver(next, c);
        }
        Set<String> used = Keys.used(next.table());
        return next.with(table -> table.attributeDefinitions(
                Keys.merged(c.declared.attributeDefinitions(), c.table.attributeDefinitions()).stream()
                        .filter(attribute -> used.contains(attribute.attributeName()))
                        .toList()));
    }

    public static CreateTableRequest createRequest(TableSpec spec) {
        return Creation.request(spec);
    }

    private static LiveTable blank(TableSpec spec) {
        return LiveTable.of(TableDescription.builder().tableName(spec.name()).build());
    }
}
