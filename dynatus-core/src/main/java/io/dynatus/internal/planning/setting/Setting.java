package io.dynatus.internal.planning.setting;

import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.planning.plan.Comparison;
import java.util.List;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/**
 * All that Dynatus knows about one feature of a table. To support another, add a file and list it in the planner.
 */
public interface Setting {

    /** Adds the steps that make the live table match. It adds none for what the definition leaves out. */
    void compare(Comparison c);

    /** The reads beyond DescribeTable that comparing needs or, with {@code all}, that carrying over needs. */
    default List<DynamoDbRequest> reads(TableSpec spec, TableDescription table, boolean all) {
        return List.of();
    }

    /** What one of its reads would answer on a table that matches the definition. */
    default Object simulatedResponse(TableSpec spec, DynamoDbRequest read) {
        throw new UnsupportedOperationException(
                getClass().getSimpleName() + " makes reads, and must say what they would answer");
    }

    /** Whether it needs calls of its own once a new table is active, because CreateTable does not take it. */
    default boolean followsCreation() {
        return false;
    }

    /** Adds the live value to the definition of a replacement table, where that leaves it out. */
    default TableSpec carryOver(TableSpec next, Comparison c) {
        return next;
    }
}
