package io.dynatus.internal.dynamodb.call;

import io.dynatus.DynatusException;
import io.dynatus.internal.dynamodb.connection.Destination;
import io.dynatus.internal.report.Redaction;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.awscore.exception.AwsErrorDetails;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.core.exception.ApiCallAttemptTimeoutException;
import software.amazon.awssdk.core.exception.ApiCallTimeoutException;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.TransactionCanceledException;

/** A call that DynamoDB refused or did not answer, sorted by what can be done about it. */
public final class CallFailed extends DynatusException {

    private static final long serialVersionUID = 1L;

    /** The kinds of failure that callers tell apart. */
    public enum Kind {
        NOT_FOUND,
        /** The table or a feature of it is changing. */
        BUSY,
        /** Refused for the moment, because of the rate or of other work on the item or table. Nothing has landed. */
        THROTTLED,
        /** No answer, or a server error: a write may have landed. */
        UNCERTAIN,
        LIMIT,
        INVALID,
        CONDITION,
        DENIED,
        /** The endpoint lacks the operation. */
        UNSUPPORTED,
        OTHER
    }

    private final Kind kind;
    private final String detail;

    private CallFailed(String message, Kind kind, String detail, Throwable cause) {
        super(message, cause);
        this.kind = kind;
        this.detail = detail;
    }

    static CallFailed of(DynamoDbRequest request, Destination destination, Throwable cause) {
        String action = Requests.action(request);
        String call = action
                + request.getValueForField("TableName", String.class)
                        .map(name -> " on " + name)
                        .orElse("");
        if (!(cause instanceof AwsServiceException refusal)) {
            String detail = Objects.toString(cause.getMessage(), cause.toString());
            return isNetwork(cause)
                    ? new CallFailed(
                            call + " got no answer from " + destination + ": " + detail, Kind.UNCERTAIN, detail, cause)
                    : new CallFailed(
                            call + " could not be sent to " + destination + ": " + detail, Kind.OTHER, detail, cause);
        }
        AwsErrorDetails details = refusal.awsErrorDetails();
        String code = details != null && details.errorCode() != null
                ? details.errorCode()
                : cause.getClass().getSimpleName();
        String detail = Objects.toString(
                details == null ? null : details.errorMessage(), Objects.toString(cause.getMessage(), ""));
        Kind kind = kind(code, detail, refusal);
        detail = Requests.isOnItems(request) && kind != Kind.UNSUPPORTED ? Redaction.refusal(code, detail) : detail;
        String message = kind == Kind.DENIED
                ? call + " was denied. Allow " + permission(action, detail) + " in the IAM policy. DynamoDB said: "
                        + detail
                : call + " failed with " + code + " at " + destination + ": " + detail;
        return new CallFailed(message, kind, detail, cause);
    }

    /** AWS names the action that it missed, which is not always the call's own. */
    private static String permission(String action, String detail) {
        Matcher named = Pattern.compile("perform:? (\\w+:\\w+)").matcher(detail);
        if (named.find()) {
            return named.group(1);
        }
        if (detail.matches("(?is).*\\bKMS\\b.*")) {
            return "the use of the table's KMS key (kms:DescribeKey, kms:CreateGrant, kms:Decrypt), which must be enabled,";
        }
        return action.equals("TransactWriteItems")
                ? "dynamodb:PutItem, dynamodb:UpdateItem, dynamodb:DeleteItem and dynamodb:ConditionCheckItem"
                : "dynamodb:" + action;
    }

    private static Kind kind(String code, String detail, AwsServiceException refusal) {
        return switch (code) {
            case "ResourceNotFoundException", "TableNotFoundException", "PolicyNotFoundException" -> Kind.NOT_FOUND;
            case "ResourceInUseException", "TableInUseException", "ContinuousBackupsUnavailableException" -> Kind.BUSY;
            case "ThrottlingException",
                    "ProvisionedThroughputExceededException",
                    "RequestLimitExceeded",
                    "RequestLimitExceededException",
                    "ReplicatedWriteConflictException",
                    "BackupInUseException",
                    "TransactionConflictException",
                    "TransactionInProgressException" -> Kind.THROTTLED;
            case "TransactionCanceledException" -> isContention(refusal) ? Kind.THROTTLED : Kind.CONDITION;
            case "ConditionalCheckFailedException" -> Kind.CONDITION;
            case "LimitExceededException" -> Kind.LIMIT;
            case "AccessDeniedException" -> Kind.DENIED;
            case "UnknownOperationException", "NotImplementedException", "UnsupportedOperationException" ->
                Kind.UNSUPPORTED;
            case "ValidationException" -> validation(detail);
            default -> {
                if (refusal.statusCode() == 501 || detail.matches("(?is).*not (yet |been )?implemented.*")) {
                    yield Kind.UNSUPPORTED;
                }
                yield refusal.statusCode() >= 500
                        ? Kind.UNCERTAIN
                        : refusal.isThrottlingException() ? Kind.THROTTLED : Kind.OTHER;
            }
        };
    }

    private static Kind validation(String detail) {
        if (detail.contains("Cannot describe time to live")) {
            return Kind.BUSY;
        }
        // What an engine says when it knows none of the members of an UpdateTable, or no multi-attribute keys.
        boolean unknown = detail.matches("(?s)At least one of ProvisionedThroughput.*|Nothing to update.*"
                + "|.*(second KeySchemaElement is not a RANGE|'keySchema'.*less than or equal to 2).*");
        return unknown ? Kind.UNSUPPORTED : Kind.INVALID;
    }

    /** A server error that is not in DynamoDB's protocol, which is how some emulators meet an operation that they lack. */
    public boolean isCrash() {
        return getCause() instanceof AwsServiceException refusal
                && refusal.statusCode() == 500
                && (refusal.awsErrorDetails() == null
                        || refusal.awsErrorDetails().errorCode() == null);
    }

    /** Whether a backup is in the way. That ends by itself, however long it takes. */
    public boolean isBehindBackup() {
        return getCause() instanceof AwsServiceException refusal
                && refusal.awsErrorDetails() != null
                && "BackupInUseException".equals(refusal.awsErrorDetails().errorCode());
    }

    private static boolean isContention(AwsServiceException refusal) {
        if (!(refusal instanceof TransactionCanceledException cancelled)) {
            return false;
        }
        List<String> codes = cancelled.cancellationReasons().stream()
                .map(reason -> Objects.toString(reason.code(), "None"))
                .filter(code -> !code.equals("None"))
                .toList();
        return !codes.isEmpty()
                && codes.stream()
                        .allMatch(
                                code -> code.matches(
                                        "TransactionConflict|ReplicatedWriteConflict.*|ThrottlingError|Provisioned.*|RequestLimit.*"));
    }

    private static boolean isNetwork(@Nullable Throwable cause) {
        return cause != null
                && (cause instanceof IOException
                        || cause instanceof TimeoutException
                        || cause instanceof CancellationException
                        || cause instanceof ApiCallTimeoutException
                        || cause instanceof ApiCallAttemptTimeoutException
                        || String.valueOf(cause.getMessage()).startsWith("Unable to execute HTTP request")
                        || isNetwork(cause.getCause()));
    }

    public Kind kind() {
        return kind;
    }

    public boolean is(Kind... kinds) {
        return List.of(kinds).contains(kind);
    }

    /** Whether DynamoDB's own words match the regular expression somewhere, in any letter case. */
    public boolean says(String regex) {
        return Pattern.compile(regex, Pattern.CASE_INSENSITIVE).matcher(detail).find();
    }

    public String detail() {
        return detail;
    }
}
