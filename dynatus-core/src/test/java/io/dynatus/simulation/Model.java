package io.dynatus.simulation;

import static io.dynatus.support.Samples.canonical;
import static io.dynatus.support.Samples.item;

import io.dynatus.SyncReport;
import io.dynatus.internal.dynamodb.call.Requests;
import io.dynatus.support.Rig;
import io.dynatus.support.Wire;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.BatchWriteItemRequest;
import software.amazon.awssdk.services.dynamodb.model.DeleteItemRequest;
import software.amazon.awssdk.services.dynamodb.model.DeleteTableRequest;
import software.amazon.awssdk.services.dynamodb.model.PutItemRequest;
import software.amazon.awssdk.services.dynamodb.model.ResourceNotFoundException;
import software.amazon.awssdk.services.dynamodb.model.TableStatus;
import software.amazon.awssdk.services.dynamodb.model.TransactWriteItemsRequest;
import software.amazon.awssdk.services.dynamodb.model.UpdateItemRequest;

/** What the tables should hold, and the rules that every call and every report must keep. */
final class Model {
    static final String SECRET = "s3cret";

    private static final List<String> COPIED = List.of("users", "orders");

    final List<String> faults = new CopyOnWriteArrayList<>();

    private final Rig rig;
    private final Map<String, Set<Map<String, AttributeValue>>> items = new HashMap<>();
    private String lockOwner = "";

    /** Whether the users have been mapped by a copy that has not yet ended. */
    private boolean freshlyMapped;

    Model(Rig rig, boolean anOrderLacksItsRef) {
        this.rig = rig;
        for (int i = 0; i < 3; i++) {
            put("users", item("id", "u" + i, "email", "e" + i, "note", SECRET));
        }
        put("orders", anOrderLacksItsRef ? item("id", "o") : item("id", "o", "ref", "r"));
        rig.put(
                "profiles",
                IntStream.range(0, SimulatedChanges.PROFILES)
                        .mapToObj(i -> item("id", "p" + i))
                        .toList());
    }

    /** A write by the application or by an operator. */
    synchronized void put(String table, Map<String, AttributeValue> item) {
        Set<Map<String, AttributeValue>> all = items.computeIfAbsent(table, none -> new HashSet<>());
        all.removeIf(each -> each.get("id").equals(item.get("id")));
        all.add(item);
        rig.put(table, List.of(item));
    }

    synchronized void updateAUser(int visit) {
        Map<String, AttributeValue> user = new HashMap<>(Collections.min(
                items.get("users"), Comparator.comparing(each -> each.get("id").s())));
        user.putAll(item("visit", visit));
        put("users", user);
    }

    private void require(boolean holds, String fault) {
        if (!holds) {
            faults.add(fault);
        }
    }

    private Set<Map<String, AttributeValue>> stored(String table) {
        try {
            return rig.describe(table).tableStatus() == TableStatus.DELETING ? Set.of() : rig.items(table);
        } catch (ResourceNotFoundException e) {
            return Set.of();
        }
    }

    /** Watches the calls of one instance as they arrive. */
    Wire.Fault watching(Release release) {
        Set<String> owners = new HashSet<>();
        return (request, next) -> {
            synchronized (this) {
                String table =
                        Requests.tables(request).stream().findFirst().orElse("").replace(rig.prefix, "");
                boolean guarded = request instanceof DeleteTableRequest
                        || request instanceof BatchWriteItemRequest
                        || request instanceof UpdateItemRequest
                        || (request instanceof PutItemRequest && !table.endsWith("history"));
                Set<Map<String, AttributeValue>> staged = request instanceof DeleteTableRequest
                                && COPIED.contains(table)
                                && !stored(table).isEmpty()
                        ? stored(table + ".dynatus-copy")
                        : null;
                Object answer = next.answer(request);
                require(!guarded || owners.contains(lockOwner), "C: " + Wire.name(request) + " without the lock");
                if (staged != null) {
                    deleted(table, staged, release);
                } else if (request instanceof PutItemRequest put && put.item().containsKey("owner")) {
                    lockOwner = put.item().get("owner").s();
                    owners.add(lockOwner);
                } else if (request instanceof DeleteItemRequest && table.endsWith("history")) {
                    lockOwner = "";
                } else if (request instanceof TransactWriteItemsRequest && freshlyMapped) {
                    Map<String, AttributeValue> copy = rig.row("history", "copy#" + rig.prefix + "users");
                    freshlyMapped = !copy.isEmpty()
                            && !copy.get("phase").s().equals("done")
                            && !AttributeValue.fromBool(true).equals(copy.get("calledOff"));
                }
                return answer;
            }
        };
    }

    private void deleted(String table, Set<Map<String, AttributeValue>> staged, Release release) {
        boolean maps = table.equals("users") && !freshlyMapped;
        Set<Map<String, AttributeValue>> expected =
                maps ? canonical(items.get(table).stream().map(release::map).toList()) : items.get(table);
        require(staged.size() == expected.size(), "A: the original was deleted without a whole copy");
        require(
                staged.size() != expected.size() || staged.equals(expected),
                "A: the copy was not mapped once, by the mapper of the start that deleted the original");
        items.put(table, new HashSet<>(staged.size() == expected.size() ? staged : expected));
        freshlyMapped |= table.equals("users") && !release.mapper().isEmpty();
    }

    /** Holds at any moment. */
    synchronized void checkNothingIsLost() {
        COPIED.forEach(table -> require(
                stored(table).equals(items.get(table))
                        || stored(table + ".dynatus-copy").equals(items.get(table)),
                "A: no table holds all the items"));
    }

    /** Returns whether the application may use the tables. */
    synchronized boolean checkSuccess(SyncReport report) {
        boolean whole =
                report.sync() && COPIED.stream().allMatch(table -> stored(table).equals(items.get(table)));
        require(whole || !report.sync(), "B: success on a table that is not whole");
        return whole;
    }

    synchronized void checkChanges(SyncReport report) {
        Set<String> applied = report.changes().stream()
                .filter(change -> change.state() == SyncReport.State.APPLIED)
                .map(SyncReport.DataChange::id)
                .collect(Collectors.toSet());
        Set<Map<String, AttributeValue>> profiles = stored("profiles");
        Function<String, Set<String>> values = name -> profiles.stream()
                .map(each -> each.containsKey(name) ? each.get(name).n() : "none")
                .collect(Collectors.toSet());
        require(Set.of("none", "1").containsAll(values.apply("runs")), "D: a change ran twice");
        require(
                !applied.contains("first-stamp") || !values.apply("stamp").contains("none"),
                "D: a change is applied in part");
        require(
                !applied.contains("second-stamp") || values.apply("stamp").equals(Set.of("2")),
                "C: a later change was undone");
        require(
                !applied.contains("plan")
                        || (values.apply("plan").size() == 1
                                && !values.apply("plan").contains("none")),
                "D: a backfill is applied with items skipped");
        require(
                !report.sync()
                        || !(applied.contains("count") || applied.contains("counter"))
                        || values.apply("runs").contains("1"),
                "D: a change is applied that never ran");
        require(!report.toJson().contains(SECRET), "E: a value is in the report");
    }

    void checkNeighbour(SyncReport report) {
        require(
                report.sync() && stored("notes").equals(Set.of(item("id", "p0", "runs", 1))),
                "D: another service's change did not run once");
    }

    void checkTraces(String log) {
        require(!(log + stored("dynatus_history")).contains(SECRET), "E: a value is in the log or the history");
    }
}
