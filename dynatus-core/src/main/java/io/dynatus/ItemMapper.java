package io.dynatus;

import java.util.Map;
import java.util.function.UnaryOperator;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** Derives an item's new key attributes while {@code on-key-change=copy} copies its table. */
public interface ItemMapper {

    /** Returns the declared name of the table whose items this maps. */
    String table();

    /**
     * Returns the item as it should be in the new table. It is called from several threads, and may see an item again
     * after a restart, so it must give the same result for the same item.
     *
     * @param item a copy, which may be changed and returned
     */
    Map<String, AttributeValue> map(Map<String, AttributeValue> item);

    /** Returns a mapper for the table with this declared name. */
    static ItemMapper of(String table, UnaryOperator<Map<String, AttributeValue>> function) {
        return new ItemMapper() {
            @Override
            public String table() {
                return table;
            }

            @Override
            public Map<String, AttributeValue> map(Map<String, AttributeValue> item) {
                return function.apply(item);
            }
        };
    }
}
