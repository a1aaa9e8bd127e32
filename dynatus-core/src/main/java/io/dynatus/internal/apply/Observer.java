package io.dynatus.internal.apply;

import io.dynatus.DynatusException;
import io.dynatus.internal.call.Backoff;
import io.dynatus.internal.call.CallFailed;
import io.dynatus.internal.call.Calls;
import io.dynatus.internal.call.TableAdmin;
import io.dynatus.internal.call.Workers;
import io.dynatus.internal.definition.TableSpec;
import io.dynatus.internal.plan.LiveTable;
import io.dynatus.internal.planner.Planner;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.GetResourcePolicyResponse;
import software.amazon.awssdk.services.dynamodb.model.ListTagsOfResourceRequest;
import software.amazon.awssdk.services.dynamodb.model.ListTagsOfResourceResponse;
import software.amazon.awssdk.services.dynamodb.model.PolicyNotFoundException;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;
import software.amazon.awssdk.services.dynamodb.model.TableStatus;
import software.amazon.awssdk.services.dynamodb.model.Tag;

/** Reads what planning needs to know of a table, and no more. */
public record Observer(Calls calls, @Nullable UnaryOperator<String> kmsKeyResolver) {

    /** Null for a missing table. */
    public @Nullable LiveTable look(TableSpec spec) {
        return look(spec, false);
    }

    /** With every setting, declared or not. */
    public @Nullable LiveTable lookAtAll(TableSpec spec) {
        return look(spec, true);
    }

    private @Nullable LiveTable look(TableSpec spec, boolean all) {
        Backoff backoff = calls.deadline().backoff(Duration.ofSeconds(5));
        while (true) {
            TableDescription table = new TableAdmin(calls).describe(spec.name()).orElse(null);
            if (table == null) {
                return null;
            }
            if (table.tableStatus() == TableStatus.CREATING || table.tableStatus() == TableStatus.DELETING) {
                return LiveTable.of(table);
            }
            Map<DynamoDbRequest, Object> answers = new HashMap<>();
            if (LiveTable.lostItsKey(table) && !isReadable(table, answers)) {
                return LiveTable.of(table);
            }
            try {
                return withSettings(spec, table, all, answers);
            } catch (CallFailed e) {
                // The table is too new for the read, or went after it was described.
                if (!e.is(CallFailed.Kind.NOT_FOUND, CallFailed.Kind.BUSY)
                        || backoff.hasWaited(Duration.ofMinutes(2))) {
                    throw e;
                }
                backoff.pause("reading the settings of " + spec.name());
            }
        }
    }

    private boolean isReadable(TableDescription table, Map<DynamoDbRequest, Object> answers) {
        if (table.tableStatus() != TableStatus.INACCESSIBLE_ENCRYPTION_CREDENTIALS) {
            return false;
        }
        try {
            answers.put(LiveTable.keyProbe(table), calls.once(LiveTable.keyProbe(table)));
            return true;
        } catch (CallFailed stillLost) {
            return false;
        }
    }

    private LiveTable withSettings(
            TableSpec spec, TableDescription table, boolean all, Map<DynamoDbRequest, Object> answers) {
        Set<DynamoDbRequest> unsupported = new HashSet<>();
        for (DynamoDbRequest read : Planner.reads(spec, table, all)) {
            try {
                answers.put(read, read instanceof ListTagsOfResourceRequest tags ? allTags(tags) : calls.send(read));
            } catch (CallFailed e) {
                if (e.getCause() instanceof PolicyNotFoundException) {
                    answers.put(read, GetResourcePolicyResponse.builder().build());
                } else if (e.is(CallFailed.Kind.UNSUPPORTED)) {
                    unsupported.add(read);
                } else {
                    throw e;
                }
            }
        }
        return new LiveTable(
                table,
                answers,
                unsupported,
                Planner.aliasToResolve(spec, table).map(this::resolve).orElse(null));
    }

    private ListTagsOfResourceResponse allTags(ListTagsOfResourceRequest first) {
        List<Tag> tags = new ArrayList<>();
        String token = null;
        do {
            ListTagsOfResourceResponse page =
                    calls.send(first.toBuilder().nextToken(token).build(), ListTagsOfResourceResponse.class);
            tags.addAll(page.tags());
            token = page.nextToken();
        } while (token != null && !token.isEmpty());
        return ListTagsOfResourceResponse.builder().tags(tags).build();
    }

    private @Nullable String resolve(String alias) {
        try {
            return kmsKeyResolver == null ? null : kmsKeyResolver.apply(alias);
        } catch (RuntimeException e) {
            throw new DynatusException(
                    "The KMS key " + alias
                            + " could not be looked up. Allow kms:DescribeKey, or declare the key's ARN. "
                            + Workers.unwrap(e).getMessage(),
                    e);
        }
    }
}
