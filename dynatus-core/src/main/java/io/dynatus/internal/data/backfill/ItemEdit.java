package io.dynatus.internal.data.backfill;

import io.dynatus.internal.dynamodb.call.Workers;
import io.dynatus.internal.input.item.Items;
import io.dynatus.internal.report.Redaction;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.ReturnConsumedCapacity;
import software.amazon.awssdk.services.dynamodb.model.UpdateItemRequest;

/** The copy of an item that a backfill's function works on. It notes what is looked up, to guard just that. */
final class ItemEdit extends AbstractMap<String, AttributeValue> {

    /** Each attribute takes two of the 300 operators that an expression may have. */
    private static final int MOST_GUARDED = 148;

    private final Map<String, AttributeValue> before;
    private final Map<String, AttributeValue> copy;
    private final Set<String> guarded = new TreeSet<>();
    private boolean iterated;
    private Map<String, AttributeValue> after = Map.of();
    private final Set<String> changed = new TreeSet<>();

    private ItemEdit(Map<String, AttributeValue> item) {
        this.before = item;
        this.copy = new HashMap<>(item);
    }

    /** Tries the function on the item. It is empty if the item already is what that returns. */
    static Optional<ItemEdit> of(
            String table,
            List<String> key,
            Map<String, AttributeValue> item,
            UnaryOperator<Map<String, AttributeValue>> function) {
        ItemEdit edit = new ItemEdit(item);
        Map<String, AttributeValue> result;
        try {
            result = function.apply(edit);
        } catch (RuntimeException | AssertionError e) {
            throw Workers.unchecked(Redaction.withoutMessages(e));
        }
        Map<String, AttributeValue> after = result instanceof ItemEdit same ? same.copy : result;
        if (after == null || after.values().stream().anyMatch(Objects::isNull)) {
            throw new ItemFailure(
                    "the function returned null for the item or an attribute",
                    "The backfill of " + table
                            + " got null for an item or an attribute. Return the item, and remove an attribute to drop it.");
        }
        if (!Items.key(after, key).equals(Items.key(item, key))) {
            throw new ItemFailure(
                    "the function changed or left out the key",
                    "The backfill of " + table + " changed or left out the key " + key
                            + ". Return the whole item with its key; on-key-change=copy changes keys.");
        }
        edit.after = after;
        item.forEach((name, value) -> {
            AttributeValue now = after.get(name);
            if (now == null || !Items.same(value, now)) {
                edit.changed.add(name);
            }
        });
        after.forEach((name, value) -> {
            if (!item.containsKey(name)) {
                edit.changed.add(name);
            }
        });
        return edit.changed.isEmpty() ? Optional.empty() : Optional.of(edit);
    }

    /** As {@link #of}, but it refuses a result that the function would change again. */
    static Optional<ItemEdit> repeatable(
            String table,
            List<String> key,
            Map<String, AttributeValue> item,
            UnaryOperator<Map<String, AttributeValue>> function) {
        Optional<ItemEdit> edit = of(table, key, item, function);
        if (edit.flatMap(first -> of(table, key, first.after, function)).isPresent()) {
            throw new ItemFailure("the function would change its own result again, so it is not safe to repeat");
        }
        return edit;
    }

    /** The item as the function has returned it. */
    Map<String, AttributeValue> result() {
        return after;
    }

    /** The conditional update that makes the item so. */
    UpdateItemRequest update(String table, List<String> key) {
        guarded.addAll(changed);
        key.forEach(guarded::remove);
        Map<String, String> names = new HashMap<>();
        Map<String, AttributeValue> values = new HashMap<>();
        StringJoiner condition = new StringJoiner(" AND ");
        List<String> absent = new ArrayList<>();
        StringJoiner sets = new StringJoiner(",", "SET ", " ").setEmptyValue("");
        StringJoiner removes = new StringJoiner(",", "REMOVE ", "").setEmptyValue("");
        for (String name : guarded) {
            String n = Integer.toString(names.size(), Character.MAX_RADIX);
            names.put("#" + n, name);
            AttributeValue old = before.get(name);
            if (old == null) {
                absent.add("#" + n);
            } else {
                condition.add("#" + n + "=:o" + n);
                values.put(":o" + n, old);
            }
            if (changed.contains(name) && after.containsKey(name)) {
                sets.add("#" + n + "=:n" + n);
                values.put(":n" + n, after.get(name));
            } else if (changed.contains(name)) {
                removes.add("#" + n);
            }
        }
        // A deleted item must not return. A comparison with an old value already fails for one.
        if (condition.length() == 0) {
            names.put("#_", key.get(0));
            condition.add("attribute_exists(#_)");
        }
        // This form is the shorter one, and so keeps within an expression's 4 KB.
        if (!absent.isEmpty()) {
            condition.add(
                    absent.size() == 1
                            ? "attribute_not_exists(" + absent.get(0) + ")"
                            : absent.stream()
                                    .map(name -> "attribute_exists(" + name + ")")
                                    .collect(Collectors.joining(" OR ", "NOT (", ")")));
        }
        if (guarded.size() > MOST_GUARDED) {
            throw new ItemFailure(
                    "the function looks up or changes more than " + MOST_GUARDED + " attributes",
                    "The backfill of " + table + " looks up or changes " + guarded.size()
                            + " attributes of one item, and a condition can cover "
                            + MOST_GUARDED + ". "
                            + (iterated && changed.size() <= MOST_GUARDED
                                    ? "Change the given map in place, without copying or iterating it."
                                    : "Call run several times, with a part of the attributes each."));
        }
        return UpdateItemRequest.builder()
                .tableName(table)
                .key(Items.key(before, key))
                .updateExpression((sets.toString() + removes).strip())
                .conditionExpression(condition.toString())
                .expressionAttributeNames(names)
                .expressionAttributeValues(values.isEmpty() ? null : values)
                .returnConsumedCapacity(ReturnConsumedCapacity.TOTAL)
                .build();
    }

    private Object seen(Object name) {
        guarded.add(String.valueOf(name));
        return name;
    }

    @Override
    public @Nullable AttributeValue get(Object name) {
        return copy.get(seen(name));
    }

    @Override
    public boolean containsKey(Object name) {
        return copy.containsKey(seen(name));
    }

    @Override
    public @Nullable AttributeValue put(String name, AttributeValue value) {
        guarded.add(name);
        return copy.put(name, value);
    }

    @Override
    public @Nullable AttributeValue remove(Object name) {
        return copy.remove(seen(name));
    }

    @Override
    public Set<Map.Entry<String, AttributeValue>> entrySet() {
        iterated = true;
        guarded.addAll(before.keySet());
        return copy.entrySet();
    }
}
