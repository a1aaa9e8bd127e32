package io.dynatus.internal.data.backfill;

import io.dynatus.DynatusException;
import io.dynatus.internal.dynamodb.call.CallFailed;

/** One item cannot be changed. The others can. */
public final class ItemFailure extends DynatusException {
    private static final long serialVersionUID = 1L;

    private final String reason;

    /** The reason follows a count of items, as in "3 where age is not a number". It must not quote a value. */
    public ItemFailure(String reason) {
        this(reason, "An item cannot be changed: " + reason + ".");
    }

    ItemFailure(String reason, String message) {
        super(message);
        this.reason = reason;
    }

    /** The reason for whatever a function or DynamoDB has thrown for one item. */
    static String reason(RuntimeException thrown) {
        if (thrown instanceof ItemFailure failure) {
            return failure.reason;
        }
        if (thrown instanceof CallFailed refusal) {
            return "DynamoDB refused the update: " + refusal.detail();
        }
        return "the function threw "
                + (thrown instanceof DynatusException
                        ? thrown.getClass().getName()
                        : String.valueOf(thrown.getMessage()).replaceFirst(" \\(the rest is withheld.*", ""));
    }
}
