package io.dynatus.internal.dynamodb.call;

import io.dynatus.internal.input.sdk.Pojos;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.SdkPojo;
import software.amazon.awssdk.services.dynamodb.model.BatchWriteItemRequest;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.TransactWriteItemsRequest;
import software.amazon.awssdk.services.dynamodb.model.UpdateItemRequest;

/** What a request is about. */
public final class Requests {
    private static final Pattern READ = Pattern.compile("(Describe|List|Get|BatchGet|TransactGet|Query|Scan).*");
    private static final Pattern ON_ITEMS = Pattern.compile(".*Items?|Query|Scan|.*Execute.*");
    private static final Pattern ACCUMULATES = Pattern.compile("(?i)(?<![#:\\w])(ADD|list_append)\\b|[+-]|REMOVE.*\\[");

    private Requests() {}

    /** The operation's name, such as {@code PutItem}. */
    static String action(DynamoDbRequest request) {
        String type = request.getClass().getSimpleName();
        return type.substring(0, type.length() - "Request".length());
    }

    public static boolean isWrite(DynamoDbRequest request) {
        return !READ.matcher(action(request)).matches();
    }

    static boolean isOnItems(DynamoDbRequest request) {
        return ON_ITEMS.matcher(action(request)).matches();
    }

    /** Whether a write that lands twice does more than one that lands once. */
    static boolean accumulates(DynamoDbRequest request) {
        if (request instanceof UpdateItemRequest update) {
            return update.updateExpression() == null
                    || ACCUMULATES.matcher(update.updateExpression()).find();
        }
        return action(request).endsWith("ExecuteStatement");
    }

    /** The tables that it names. */
    public static Set<String> tables(DynamoDbRequest request) {
        if (request instanceof BatchWriteItemRequest batch) {
            return batch.requestItems().keySet();
        }
        if (request instanceof TransactWriteItemsRequest transaction) {
            return transaction.transactItems().stream()
                    .flatMap(action -> Stream.<@Nullable SdkPojo>of(
                            action.put(), action.update(), action.delete(), action.conditionCheck()))
                    .filter(Objects::nonNull)
                    .map(action -> String.valueOf(Pojos.member(action, "TableName")))
                    .collect(Collectors.toSet());
        }
        return request.getValueForField("TableName", String.class).map(Set::of).orElse(Set.of());
    }
}
