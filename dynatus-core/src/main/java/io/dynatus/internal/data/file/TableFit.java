package io.dynatus.internal.data.file;

import io.dynatus.internal.input.definition.Keys;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.document.Problems;
import io.dynatus.internal.input.item.ItemCheck;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.LocalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.TimeToLiveSpecification;

/** Checks a change file against the keys, the indexes and the time to live of its table. */
final class TableFit {
    private static final String TIME_TO_LIVE = "the time-to-live attribute";

    private final TableSpec table;
    private final Problems problems;
    private final List<String> key;
    private final Map<String, String> keyTypes;

    TableFit(TableSpec table, Problems problems) {
        this.table = table;
        this.problems = problems;
        this.key = Keys.names(table.table().keySchema());
        this.keyTypes = Keys.types(table.table().attributeDefinitions());
    }

    void check(Edit edit, Place versionPlace) {
        edit.where().forEach(this::checkCondition);
        for (ListedStep.Part part : edit.parts()) {
            for (String name : part.step().writes()) {
                if (key.contains(name)) {
                    problems.add(
                            part.place(),
                            Names.show(name) + " is part of the primary key of " + edit.table()
                                    + ", which no update can change. Use another attribute; on-key-change=copy changes keys.");
                } else if (edit.versionAttribute().equals(Optional.of(name))) {
                    problems.add(
                            part.place(),
                            Names.show(name)
                                    + " is the version-attribute, which Dynatus increments. Take it out of the steps.");
                }
            }
        }
        checkTypes(edit);
        edit.versionAttribute()
                .filter(name -> key.contains(name)
                        || isTimeToLive(name)
                        || !keyTypes.getOrDefault(name, "N").equals("N"))
                .ifPresent(
                        name -> problems.add(
                                versionPlace,
                                Names.show(name) + " is " + role(name)
                                        + ", so it cannot count versions. Name the attribute that your application uses for optimistic locking."));
    }

    /** An index may be new, and old items may hold anything under its key's name. So only the primary key is certain. */
    private void checkCondition(Condition condition) {
        String name = condition.name();
        boolean possible = condition
                .example()
                .filter(value -> !condition.needsType() || Literals.type(value).equals(keyTypes.get(name)))
                .isPresent();
        if (key.contains(name) && !possible) {
            problems.add(
                    condition.place(),
                    "No item can match, since every item has the key attribute " + Names.show(name) + " with the type "
                            + keyTypes.get(name) + ". Correct the condition.");
        }
    }

    private record Written(ListedStep.Part part, String type) {}

    /** Only what is left after the last step is written, so a later step may put a type right. */
    private void checkTypes(Edit edit) {
        Map<String, String> known = new HashMap<>(keyTypes);
        List<Written> left = new ArrayList<>();
        for (ListedStep.Part part : edit.parts()) {
            Step step = part.step();
            Optional<String> type = step.type(known);
            left.removeIf(
                    earlier -> step.replaces().contains(earlier.part().step().target()));
            step.writes().forEach(known::remove);
            type.ifPresent(found -> {
                known.put(step.target(), found);
                left.add(new Written(part, found));
            });
        }
        left.stream()
                .filter(written -> !key.contains(written.part().step().target()))
                .forEach(this::checkType);
    }

    private void checkType(Written written) {
        Step step = written.part().step();
        String name = step.target();
        String wanted = keyTypes.getOrDefault(name, isTimeToLive(name) ? "N" : written.type());
        if (!wanted.equals(written.type())) {
            problems.add(
                    written.part().place(),
                    Names.show(name) + " is " + role(name) + " and takes the type " + wanted
                            + ", but this step gives it " + written.type()
                            + ". Give it a value of that type, or convert it in a later step.");
        } else if (step.constant().filter(value -> misfits(Map.of(name, value))).isPresent()) {
            problems.add(
                    written.part().place(),
                    Names.show(name)
                            + " is an index key, so it cannot be empty or longer than 2,048 bytes (1,024 for a sort key). Correct the value.");
        }
    }

    private boolean misfits(Map<String, AttributeValue> item) {
        return Stream.concat(
                        table.table().globalSecondaryIndexes().stream().map(GlobalSecondaryIndex::keySchema),
                        table.table().localSecondaryIndexes().stream().map(LocalSecondaryIndex::keySchema))
                .anyMatch(schema -> ItemCheck.misfits(schema, keyTypes, false).test(item));
    }

    private boolean isTimeToLive(String name) {
        TimeToLiveSpecification timeToLive = table.timeToLive();
        return timeToLive != null
                && !Objects.equals(timeToLive.enabled(), false)
                && name.equals(timeToLive.attributeName());
    }

    private String role(String name) {
        if (key.contains(name)) {
            return "part of the primary key";
        }
        return keyTypes.containsKey(name) ? "an index key" : TIME_TO_LIVE;
    }
}
