package io.dynatus.internal.report;

import io.dynatus.DynatusException;
import java.time.DateTimeException;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.awscore.exception.AwsServiceException;

/** Keeps the values of items out of the log, the report and the history, where exceptions would quote them. */
public final class Redaction {
    private static final int MOST_DEPTH = 20;
    private static final String WITHHELD = "(the rest is withheld, since it may quote an item)";

    /** Refusals whose wording is fixed. */
    private static final Pattern QUOTES_NOTHING = Pattern.compile(
            "(AccessDenied|ResourceNotFound|ResourceInUse|Throttling|ProvisionedThroughputExceeded|RequestLimitExceeded|LimitExceeded"
                    + "|ConditionalCheckFailed|Transaction(Canceled|Conflict|InProgress)|UnrecognizedClient|ExpiredToken|UnknownOperation)(Exception)?|InternalServerError");

    /** The parts of other refusals that say what is wrong. None can match more than these words. */
    private static final Pattern REASONS = Pattern.compile(
            "(?i)contains duplicates|may not be empty|Item size[ a-z]{0,12} has exceeded the maximum allowed size"
                    + "|Missing the key|Type mismatch for (Index )?key|The provided key element does not match the schema|cannot contain an empty (string|binary) value"
                    + "|cannot be converted to a numeric value|more than 38 significant digits|Number (over|under)flow|Nesting Levels have exceeded supported limits"
                    + "|Invalid (Update|Condition|Filter|KeyCondition|Projection)Expression|Syntax error|reserved keyword|incorrect (data|operand) type"
                    + "|unused in expressions|used in (the document path|expression) is not defined|refers to an attribute that does not exist in the item"
                    + "|document path provided in the update expression is invalid|Cannot update attribute|multiple operations on one item|does not have the specified index");

    /** Stands in for an exception, with its class and its stack. */
    private static final class Redacted extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Redacted(String text, Throwable original, @Nullable Throwable cause) {
            super(text, cause);
            setStackTrace(original.getStackTrace());
        }

        @Override
        @SuppressWarnings("OverrideThrowableToString") // Its own class would only be in the way.
        public String toString() {
            return String.valueOf(getMessage());
        }
    }

    private Redaction() {}

    /** What may be shown of DynamoDB's refusal of a call on items. */
    public static String refusal(String code, String message) {
        if (QUOTES_NOTHING.matcher(code).matches()) {
            return message;
        }
        String reasons = REASONS.matcher(message)
                .results()
                .map(MatchResult::group)
                .distinct()
                .collect(Collectors.joining(": "));
        return (reasons + " " + WITHHELD).strip();
    }

    /** For code that was handed an item: whatever it throws may quote that. */
    public static Throwable withoutMessages(Throwable thrown) {
        return thrown instanceof DynatusException ? thrown : new Redacted(withheld(thrown), thrown, null);
    }

    /** The exception itself if nothing in it may quote an item, and otherwise a copy that does not. */
    public static Throwable of(Throwable thrown) {
        return of(thrown, 0);
    }

    private static Throwable of(Throwable thrown, int depth) {
        Throwable cause = depth < MOST_DEPTH ? thrown.getCause() : null;
        Throwable shown = cause == null ? null : of(cause, depth + 1);
        String own = own(thrown);
        if (own == null && Objects.equals(shown, cause)) {
            return thrown;
        }
        if (own == null && thrown instanceof DynatusException) {
            DynatusException copy = new DynatusException(String.valueOf(thrown.getMessage()), shown);
            copy.setStackTrace(thrown.getStackTrace());
            return copy;
        }
        // A wrapper often repeats its cause's words, in whole or in part.
        return new Redacted(
                own != null ? own : thrown.getClass().getName() + ": " + shown, thrown, own != null ? null : shown);
    }

    /** Null if its own message is safe. */
    private static @Nullable String own(Throwable thrown) {
        if (thrown instanceof AwsServiceException refusal) {
            String code = refusal.awsErrorDetails() == null
                    ? ""
                    : String.valueOf(refusal.awsErrorDetails().errorCode());
            return QUOTES_NOTHING.matcher(code).matches()
                    ? null
                    : thrown.getClass().getName() + ": " + code + ": "
                            + refusal(code, String.valueOf(thrown.getMessage()));
        }
        StackTraceElement[] stack = thrown.getStackTrace();
        boolean converting = thrown instanceof NumberFormatException
                || thrown instanceof DateTimeException
                || (stack.length > 0
                        && !(thrown instanceof Redacted)
                        && stack[0].getClassName()
                                .matches(
                                        "software\\.amazon\\.awssdk\\.enhanced\\..*|.*\\.jackson\\..*|java\\.lang\\.Enum|java\\.util\\.UUID"));
        return converting ? withheld(thrown) : null;
    }

    private static String withheld(Throwable thrown) {
        return thrown.getClass().getName()
                + Arrays.stream(thrown.getStackTrace())
                        .filter(frame -> frame.getModuleName() == null
                                || !frame.getModuleName().startsWith("java."))
                        .findFirst()
                        .map(frame -> " at " + frame)
                        .orElse("")
                + " " + WITHHELD;
    }
}
