package io.dynatus.internal.data.change;

import io.dynatus.DynatusException;
import io.dynatus.change.Transaction;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.call.Calls;
import io.dynatus.internal.dynamodb.call.TableAdmin;
import io.dynatus.internal.input.definition.Keys;
import io.dynatus.internal.input.item.Items;
import io.dynatus.internal.input.sdk.Pojos;
import io.dynatus.internal.report.Redaction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.SdkPojo;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.CancellationReason;
import software.amazon.awssdk.services.dynamodb.model.Put;
import software.amazon.awssdk.services.dynamodb.model.TransactWriteItem;
import software.amazon.awssdk.services.dynamodb.model.TransactionCanceledException;

/** The actions that a transactional change has collected. Errors name an action by number, kind and table. */
public final class Writes implements Transaction {
    private static final int MOST = 100;
    private static final int OURS = 2;

    private final List<Supplier<List<TransactWriteItem>>> sources = Collections.synchronizedList(new ArrayList<>());

    @Override
    public Transaction add(TransactWriteItem action) {
        List<TransactWriteItem> one = List.of(action);
        include(() -> one);
        return this;
    }

    public void include(Supplier<List<TransactWriteItem>> actions) {
        sources.add(actions);
    }

    /** The actions, once it is clear that they fit in one transaction with ours. */
    List<TransactWriteItem> checked(Calls calls) {
        List<TransactWriteItem> actions = List.copyOf(sources).stream()
                .flatMap(source -> source.get().stream())
                .toList();
        if (actions.size() > MOST - OURS) {
            throw new DynatusException("It has " + actions.size() + " actions. A transaction takes " + MOST + ", and "
                    + OURS + " are Dynatus's (the history row and the lock check), which leaves " + (MOST - OURS)
                    + ". Split the change, or use a Backfill.");
        }
        Map<String, List<String>> keyNames = new HashMap<>();
        Map<List<Object>, Integer> seen = new HashMap<>();
        for (int i = 0; i < actions.size() && actions.size() > 1; i++) {
            SdkPojo action = member(actions.get(i));
            String table = table(action);
            Map<String, AttributeValue> item = attributes(actions.get(i));
            List<String> names = action instanceof Put
                    ? keyNames.computeIfAbsent(table, name -> keyNames(calls, name))
                    : List.copyOf(item.keySet());
            Map<String, AttributeValue> key = Items.key(item, names);
            Integer first = key.isEmpty() ? null : seen.putIfAbsent(List.of(table, key), i);
            if (first != null) {
                throw new DynatusException("Its " + name(actions, first) + " and " + name(actions, i)
                        + " are on the same item, and a transaction takes one action for each. Merge them.");
            }
        }
        return actions;
    }

    /** Empty where the table cannot be described. DynamoDB then has the last word. */
    private static List<String> keyNames(Calls calls, String table) {
        try {
            return new TableAdmin(calls)
                    .describe(table)
                    .map(live -> Keys.names(live.keySchema()))
                    .orElse(List.of());
        } catch (CallFailed e) {
            if (e.is(CallFailed.Kind.DENIED, CallFailed.Kind.INVALID)) {
                return List.of();
            }
            throw e;
        }
    }

    /** Says which actions DynamoDB objected to. */
    static DynatusException explain(List<TransactWriteItem> actions, CallFailed failure) {
        if (failure.is(CallFailed.Kind.NOT_FOUND)) {
            List<String> tables = actions.stream()
                    .map(action -> table(member(action)))
                    .distinct()
                    .toList();
            return new DynatusException(
                    "A table of its transaction does not exist: one of " + tables
                            + ". TableNames gives the names with prefix and suffix.",
                    failure);
        }
        List<String> objections = new ArrayList<>();
        if (failure.getCause() instanceof TransactionCanceledException cancelled) {
            for (int i = 0;
                    i < Math.min(actions.size(), cancelled.cancellationReasons().size());
                    i++) {
                CancellationReason reason = cancelled.cancellationReasons().get(i);
                if (reason.code() != null && !reason.code().equals("None")) {
                    objections.add(name(actions, i) + ": " + reason.code()
                            + (reason.message() == null
                                    ? ""
                                    : " (" + Redaction.refusal(reason.code(), reason.message()) + ")"));
                }
            }
        }
        return objections.isEmpty()
                ? failure
                : new DynatusException(
                        "DynamoDB cancelled its transaction at " + String.join(", and at ", objections) + ".", failure);
    }

    private static String name(List<TransactWriteItem> actions, int index) {
        SdkPojo action = member(actions.get(index));
        return "action " + (index + 1) + " (" + action.getClass().getSimpleName() + " on " + table(action) + ")";
    }

    private static SdkPojo member(TransactWriteItem action) {
        return Stream.<@Nullable SdkPojo>of(action.put(), action.update(), action.delete(), action.conditionCheck())
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow(() -> new DynatusException(
                        "One of its actions is empty. Give it a put, an update, a delete or a check."));
    }

    private static String table(SdkPojo action) {
        return String.valueOf(Pojos.member(action, "TableName"));
    }

    private static Map<String, AttributeValue> attributes(TransactWriteItem action) {
        if (action.put() != null) {
            return action.put().item();
        }
        return action.update() != null
                ? action.update().key()
                : action.delete() != null
                        ? action.delete().key()
                        : action.conditionCheck().key();
    }
}
