package io.dynatus.internal.data.file;

import io.dynatus.internal.data.backfill.ItemFailure;
import io.dynatus.internal.data.change.ChangeBody;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** What a change file does to the items of its table. */
record Edit(String table, List<Condition> where, List<ListedStep> steps, Optional<String> versionAttribute) {
    /** Changes the map in place. It is never iterated or copied, which would make the update guard all of the item. */
    Map<String, AttributeValue> apply(Map<String, AttributeValue> attributes) {
        Item item = new Item(attributes);
        if (selects(item)) {
            parts().forEach(part -> part.step().apply(item));
            if (item.isChanged()) {
                versionAttribute.ifPresent(name -> raise(name, item));
            }
        }
        return attributes;
    }

    boolean selects(Item item) {
        return where.stream().allMatch(condition -> condition.holds(item));
    }

    private static void raise(String name, Item item) {
        String version =
                item.get(name).orElseGet(() -> AttributeValue.fromN("0")).n();
        if (version == null) {
            throw new ItemFailure("the version attribute " + Names.show(name) + " is not a number");
        }
        item.put(
                name,
                AttributeValue.fromN(Conversions.storable(name, new BigDecimal(version).add(BigDecimal.ONE))
                        .toPlainString()));
    }

    List<ListedStep.Part> parts() {
        return steps.stream().flatMap(step -> step.parts().stream()).toList();
    }

    /** The attributes that the steps read or write. */
    List<String> attributes() {
        return parts().stream()
                .flatMap(part -> Stream.concat(part.step().sources().stream(), part.step().writes().stream()))
                .distinct()
                .toList();
    }

    List<ChangeBody.Action> actions() {
        String items = where.isEmpty()
                ? ""
                : where.stream().map(Condition::describe).collect(Collectors.joining(" and ", ", in items where ", ""));
        String version = versionAttribute
                .map(name -> " (raises " + Names.show(name) + ")")
                .orElse("");
        return steps.stream()
                .map(step -> new ChangeBody.Action(
                        table + ": " + step.describe() + items + version,
                        step.kind().losesValues()))
                .toList();
    }

    /** The same for every way of writing it. */
    Map<String, Object> save() {
        Map<String, Object> saved = new LinkedHashMap<>();
        saved.put("table", table);
        versionAttribute.ifPresent(name -> saved.put("version-attribute", name));
        if (!where.isEmpty()) {
            Map<String, Object> conditions = new TreeMap<>();
            where.forEach(condition -> conditions.put(condition.name(), condition.argument()));
            saved.put("where", conditions);
        }
        saved.put("steps", steps.stream().map(ListedStep::save).toList());
        return saved;
    }
}
