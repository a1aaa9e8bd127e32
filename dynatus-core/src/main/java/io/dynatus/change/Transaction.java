package io.dynatus.change;

import java.util.function.Consumer;
import software.amazon.awssdk.services.dynamodb.model.ConditionCheck;
import software.amazon.awssdk.services.dynamodb.model.Delete;
import software.amazon.awssdk.services.dynamodb.model.Put;
import software.amazon.awssdk.services.dynamodb.model.TransactWriteItem;
import software.amazon.awssdk.services.dynamodb.model.Update;

/**
 * Collects the writes of a transactional {@link Change}: at most 98, and one for each item. They are sent when the
 * {@link Apply} method has ended. Table names are physical ones: see {@link TableNames}.
 */
public interface Transaction {

    /** Adds an action. */
    Transaction add(TransactWriteItem action);

    /** Adds a put. */
    default Transaction put(Consumer<Put.Builder> put) {
        return add(TransactWriteItem.builder().put(put).build());
    }

    /** Adds an update. */
    default Transaction update(Consumer<Update.Builder> update) {
        return add(TransactWriteItem.builder().update(update).build());
    }

    /** Adds a delete. */
    default Transaction delete(Consumer<Delete.Builder> delete) {
        return add(TransactWriteItem.builder().delete(delete).build());
    }

    /** Adds a condition on an item that is not written. */
    default Transaction check(Consumer<ConditionCheck.Builder> check) {
        return add(TransactWriteItem.builder().conditionCheck(check).build());
    }
}
