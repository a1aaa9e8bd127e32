package io.dynatus.change;

import java.util.Map;
import java.util.function.UnaryOperator;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/**
 * Applies a function to every item of a table while the application keeps writing. Inject it into a {@link Change},
 * and mark that {@code rerunnable} so that it resumes by itself. Only Dynatus implements this interface.
 *
 * <p>Each update sets or removes only the attributes that the function changed. Its condition is that the item still
 * exists, and that every attribute that the function looked up or changed is as it was, or still absent. Iterating or
 * copying the map counts as looking up every attribute that it had. When the condition fails, the function gets the
 * item again, freshly read.
 */
public interface Backfill {

    /**
     * Returns a backfill that uses at most so many read and write units, together, each second. 0 is no limit, which is
     * the default. For a background change, the default is half of the table's capacity, and at most 1,000.
     */
    Backfill capacityPerSecond(int units);

    /** Returns a backfill that splits the table into so many parallel segments. The default is 8, or 1 on an emulator. */
    Backfill segments(int segments);

    /**
     * Visits every item and waits until that is done. After an interruption it resumes from its checkpoints, and some
     * items are visited again.
     *
     * @param table the declared name, without prefix or suffix
     * @param function takes a copy of an item, which it may change, and returns the item as it should be. It must be
     *     idempotent, safe for several threads, and leave the key alone
     * @return the number of items that this call updated
     */
    long run(String table, UnaryOperator<Map<String, AttributeValue>> function);
}
