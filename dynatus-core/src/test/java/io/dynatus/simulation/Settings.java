package io.dynatus.simulation;

import static io.dynatus.support.Samples.table;

import io.dynatus.support.Rig;
import io.dynatus.support.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndexDescription;
import software.amazon.awssdk.services.dynamodb.model.PointInTimeRecoveryStatus;
import software.amazon.awssdk.services.dynamodb.model.StreamViewType;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** What a definition says of a table, or what a live table has. An empty text is a setting that is left out. */
record Settings(Set<String> indexes, String stream, String ttl, String recovery) {
    static final String OFF = "off";
    static final Settings KEY_ONLY = new Settings(Set.of(), "", "", "");

    /** A step that a table needs, by a word that its description must have. */
    record Difference(String word, boolean loses) {}

    static Settings of(Rig rig, String table) {
        TableDescription live = rig.describe(table);
        String ttl = rig.db
                .describeTimeToLive(describe -> describe.tableName(live.tableName()))
                .timeToLiveDescription()
                .attributeName();
        PointInTimeRecoveryStatus recovery = rig.db
                .describeContinuousBackups(describe -> describe.tableName(live.tableName()))
                .continuousBackupsDescription()
                .pointInTimeRecoveryDescription()
                .pointInTimeRecoveryStatus();
        return new Settings(
                live.globalSecondaryIndexes().stream()
                        .map(GlobalSecondaryIndexDescription::indexName)
                        .collect(Collectors.toCollection(TreeSet::new)),
                live.streamSpecification() == null
                        ? OFF
                        : live.streamSpecification().streamViewTypeAsString(),
                Objects.toString(ttl, OFF),
                recovery == PointInTimeRecoveryStatus.ENABLED ? "on" : OFF);
    }

    /** With one setting changed. One that is left out stays so. */
    Settings edited(Random random) {
        Set<String> toggled = new TreeSet<>(indexes);
        String index = random.nextBoolean() ? "by-mail" : "by-team";
        if (!toggled.remove(index)) {
            toggled.add(index);
        }
        return switch (random.nextInt(5)) {
            case 0 -> new Settings(indexes, other(random, stream, OFF, "NEW_IMAGE", "KEYS_ONLY"), ttl, recovery);
            case 1 -> new Settings(indexes, stream, other(random, ttl, OFF, "expires", "created"), recovery);
            case 2 -> new Settings(indexes, stream, ttl, other(random, recovery, OFF, "on"));
            default -> new Settings(toggled, stream, ttl, recovery);
        };
    }

    private static String other(Random random, String now, String... all) {
        int at = List.of(all).indexOf(now);
        return at < 0 ? now : all[(at + 1 + random.nextInt(all.length - 1)) % all.length];
    }

    Table named(String name) {
        Table table = table(name, "id:S").onDemand();
        for (String index : new TreeSet<>(indexes)) {
            table = table.index(index, index.substring("by-".length()) + ":S");
        }
        if (!stream.isEmpty()) {
            table = table.stream(stream.equals(OFF) ? null : StreamViewType.fromValue(stream));
        }
        if (!ttl.isEmpty()) {
            table = table.ttl(ttl.equals(OFF) ? null : ttl);
        }
        return recovery.isEmpty() ? table : table.recovery(recovery.equals(OFF) ? 0 : 35);
    }

    /** The steps from a live table to these settings, if the undeclared indexes that match are to go. */
    List<Difference> from(Settings live, Predicate<String> drops) {
        List<Difference> steps = new ArrayList<>();
        indexes.stream()
                .filter(index -> !live.indexes.contains(index))
                .forEach(index -> steps.add(new Difference(index, false)));
        live.indexes.stream()
                .filter(index -> !indexes.contains(index) && drops.test(index))
                .forEach(index -> steps.add(new Difference(index, true)));
        if (!stream.isEmpty() && !stream.equals(live.stream)) {
            steps.add(new Difference("stream", !live.stream.equals(OFF)));
        }
        if (!ttl.isEmpty() && !ttl.equals(live.ttl)) {
            steps.add(new Difference("TTL", false));
        }
        if (!recovery.isEmpty() && !recovery.equals(live.recovery)) {
            steps.add(new Difference("recovery", recovery.equals(OFF)));
        }
        return steps;
    }

    @Override
    public String toString() {
        return indexes + " stream=" + stream + " ttl=" + ttl + " recovery=" + recovery;
    }
}
