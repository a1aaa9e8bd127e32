package io.dynatus.internal.data.file;

import io.dynatus.internal.data.backfill.ItemFailure;
import io.dynatus.internal.input.definition.Keys;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.document.InvalidInput;
import io.dynatus.internal.input.item.Items;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/**
 * Refuses steps that are not safe to repeat. It runs them twice on made-up items, always the same ones, so it refuses
 * only what it has seen go wrong. The backfill tries each real item in the same way before it writes.
 */
final class Repeats {
    private static final int MIXED_ITEMS = 200;
    private static final long SOME_TIME = 1_700_000_000L;

    private final Edit edit;
    private final Map<String, String> keyTypes;
    private final List<AttributeValue> constants;
    private final Random random = new Random(1);

    private Repeats(Edit edit, TableSpec table) {
        this.edit = edit;
        this.constants = edit.parts().stream()
                .flatMap(part -> part.step().constant().stream())
                .toList();
        this.keyTypes = new HashMap<>(Keys.types(table.table().attributeDefinitions()));
        keyTypes.keySet().retainAll(Keys.names(table.table().keySchema()));
    }

    static void check(Edit edit, TableSpec table) {
        Repeats repeats = new Repeats(edit, table);
        repeats.tryWith(List.of());
        // A step's own attributes come first, since in a long file some step fails on most items that have many.
        for (ListedStep.Part part : edit.parts()) {
            for (int i = 0; i < 8; i++) {
                repeats.tryWith(part.step().sources());
                repeats.tryWith(List.of(part.step().target()));
            }
        }
        List<String> names = edit.attributes();
        for (int i = 0; i < MIXED_ITEMS; i++) {
            repeats.tryWith(
                    names.stream().filter(name -> repeats.random.nextBoolean()).toList());
        }
    }

    private void tryWith(List<String> names) {
        Map<String, AttributeValue> item = new HashMap<>();
        names.stream()
                .filter(name -> !edit.versionAttribute().equals(Optional.of(name)))
                .forEach(name -> item.put(name, anyValue()));
        keyTypes.forEach((name, type) -> item.put(
                name,
                type.equals("B")
                        ? AttributeValue.fromB(SdkBytes.fromUtf8String("1"))
                        : value(type.equals("N") ? 0 : 1)));
        for (Condition condition : edit.where()) {
            if (!condition.holds(new Item(item))) {
                item.remove(condition.name());
                condition.example().ifPresent(value -> item.put(condition.name(), value));
            }
        }
        try {
            edit.apply(item);
        } catch (ItemFailure e) {
            // An item that fails is never written, so there is nothing to repeat.
            return;
        }
        if (edit.selects(new Item(item))) {
            repeat(item);
        }
    }

    /** A copy goes through only where two values are equal, so some are the file's own. */
    private AttributeValue anyValue() {
        return !constants.isEmpty() && random.nextInt(3) == 0
                ? constants.get(random.nextInt(constants.size()))
                : value(random.nextInt(3));
    }

    /** A number, a text that every conversion takes, or a time. */
    private AttributeValue value(int kind) {
        long seconds = SOME_TIME + random.nextInt(1_000_000);
        return switch (kind) {
            case 0 -> AttributeValue.fromN(Long.toString(seconds));
            case 1 -> AttributeValue.fromS(Long.toString(seconds));
            default -> AttributeValue.fromS(Instant.ofEpochSecond(seconds).toString());
        };
    }

    private void repeat(Map<String, AttributeValue> once) {
        Map<String, AttributeValue> twice = new HashMap<>(once);
        Item item = new Item(twice);
        for (ListedStep.Part part : edit.parts()) {
            try {
                part.step().apply(item);
            } catch (ItemFailure e) {
                throw refusal(part, "fail on an item that the file has already changed");
            }
        }
        for (ListedStep.Part part : edit.parts()) {
            List<String> names = part.step().writes();
            if (!Items.key(once, names).equals(Items.key(twice, names))) {
                throw refusal(part, "change an item again that the file has already changed");
            }
        }
    }

    private static InvalidInput refusal(ListedStep.Part part, String what) {
        return part.place()
                .error("This step (" + part.step().describe() + ") would " + what
                        + ", and items are visited more than once. Reorder the steps, or add a where that a changed item no longer matches,"
                        + " such as {done: {exists: false}} with a step that sets done.");
    }
}
