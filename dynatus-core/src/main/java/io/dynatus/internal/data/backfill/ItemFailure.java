package io.dynatus.internal.data.backfill;

import io.dynatus.DynatusException;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.scan.Tally;
import java.util.stream.Collectors;

/** One item cannot be changed. The others can. */
public final class ItemFailure extends DynatusException {
    private static final long serialVersionUID = 1L;
    private static final String BY_REASON = "reason ";

    private final String reason;

    /** The reason follows a count of items, as in "3 where age is not a number". It must not quote a value. */
    public ItemFailure(String reason) {
        this(reason, "An item cannot be changed: " + reason + ".");
    }

    ItemFailure(String reason, String message) {
        super(message);
        this.reason = reason;
    }

    /** Counts one item that has failed. */
    public static void count(Tally tally, String reason) {
        tally.add(Tally.FAILED, 1);
        tally.add(BY_REASON + reason, 1);
    }

    /** What was counted, as in "3 where age is not a number; 1 where ...". */
    public static String summary(Tally tally) {
        return tally.names().stream()
                .filter(name -> name.startsWith(BY_REASON))
                .map(name -> tally.get(name) + " where " + name.substring(BY_REASON.length()))
                .collect(Collectors.joining("; "));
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
