package io.dynatus.internal.data.backfill;

import io.dynatus.internal.input.item.ItemCheck;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/**
 * What a backfill would make of one item.
 *
 * @param failure why the item would stay as it is
 */
public record Trial(Map<String, AttributeValue> item, boolean isChanged, Optional<String> failure) {

    public static Trial of(
            String table,
            List<String> key,
            Map<String, AttributeValue> item,
            UnaryOperator<Map<String, AttributeValue>> function,
            ItemCheck fit) {
        try {
            Optional<ItemEdit> edit = ItemEdit.repeatable(table, key, item, function);
            edit.ifPresent(sendable -> sendable.update(table, key));
            Optional<String> flaw =
                    edit.flatMap(changed -> fit.flaw(changed.result())).map(text -> "the item " + text);
            return new Trial(
                    edit.filter(changed -> flaw.isEmpty()).map(ItemEdit::result).orElse(item),
                    edit.isPresent() && flaw.isEmpty(),
                    flaw);
        } catch (RuntimeException e) {
            return new Trial(item, false, Optional.of(ItemFailure.reason(e)));
        }
    }
}
