package io.dynatus.internal.tables.apply;

import io.dynatus.DynatusException;
import io.dynatus.internal.dynamodb.call.Backoff;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.call.Calls;
import io.dynatus.internal.dynamodb.call.TableAdmin;
import io.dynatus.internal.dynamodb.call.Workers;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.planning.plan.LiveTable;
import io.dynatus.internal.planning.planner.Planner;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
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

    private static final int READS_AT_ONCE = 6;

    /**
     * What a look has found.
     *
     * @param live null for a missing table
     * @param partial whether some settings were not read, and are taken to match
     */
    public record Observation(@Nullable LiveTable live, boolean partial) {}

    /** Null for a missing table. */
    public @Nullable LiveTable look(TableSpec spec) {
        return look(spec, new ReadCache(calls.time()), table -> false).live();
    }

    /**
     * Reads what is not known yet.
     *
     * @param maySkipReads whether, for this table, a rate-limited read may be left out rather than waited for
     */
    public Observation look(TableSpec spec, ReadCache known, Predicate<TableDescription> maySkipReads) {
        return look(spec, false, known, maySkipReads);
    }

    /** With every setting, declared or not. */
    public @Nullable LiveTable lookAtAll(TableSpec spec) {
        return look(spec, true, new ReadCache(calls.time()), table -> false).live();
    }

    private Observation look(TableSpec spec, boolean all, ReadCache known, Predicate<TableDescription> maySkipReads) {
        Backoff backoff = calls.deadline().backoff(Duration.ofSeconds(5));
        while (true) {
            TableDescription table = new TableAdmin(calls).describe(spec.name()).orElse(null);
            if (table == null) {
                known.missing();
                return new Observation(null, false);
            }
            if (table.tableStatus() == TableStatus.CREATING || table.tableStatus() == TableStatus.DELETING) {
                return new Observation(LiveTable.of(table), false);
            }
            Map<DynamoDbRequest, Object> answers = new ConcurrentHashMap<>();
            if (LiveTable.lostItsKey(table) && !isReadable(table, answers)) {
                return new Observation(LiveTable.of(table), false);
            }
            if (known.turnTo(table) && !calls.destination().isEmulator()) {
                // Each of these leads to a step, after which it is read.
                Planner.answersWhenNew(spec, table).forEach(known::keep);
            }
            try {
                List<DynamoDbRequest> reads = Planner.reads(spec, table, all);
                return withSettings(spec, table, reads, answers, known, !reads.isEmpty() && maySkipReads.test(table));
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

    private Observation withSettings(
            TableSpec spec,
            TableDescription table,
            List<DynamoDbRequest> reads,
            Map<DynamoDbRequest, Object> answers,
            ReadCache known,
            boolean maySkipReads) {
        Set<DynamoDbRequest> unsupported = ConcurrentHashMap.newKeySet();
        List<DynamoDbRequest> due = new ArrayList<>();
        for (DynamoDbRequest read : reads) {
            Object answer = known.recall(read);
            if (answer != null) {
                answers.put(read, answer);
            } else {
                due.add(read);
            }
        }
        // A refusal is routine on a new table, and cancelling the other reads would only fill the SDK's log.
        AtomicReference<@Nullable CallFailed> refusal = new AtomicReference<>();
        Workers.forEach(maySkipReads ? calls.reserveWithoutWaiting(due) : due, READS_AT_ONCE, read -> {
            try {
                read(read, maySkipReads).ifPresent(answer -> {
                    answers.put(read, answer);
                    known.keep(read, answer);
                });
            } catch (CallFailed e) {
                if (e.is(CallFailed.Kind.UNSUPPORTED)
                        || (e.isCrash() && calls.destination().isEmulator())) {
                    unsupported.add(read);
                } else {
                    refusal.compareAndSet(null, e);
                }
            }
        });
        CallFailed refused = refusal.get();
        if (refused != null) {
            throw refused;
        }
        List<DynamoDbRequest> left = reads.stream()
                .filter(read -> !answers.containsKey(read) && !unsupported.contains(read))
                .toList();
        if (!left.isEmpty()) {
            Map<DynamoDbRequest, Object> matching = Planner.simulatedResponses(spec, table);
            left.forEach(read -> answers.put(read, Objects.requireNonNull(matching.get(read))));
        }
        return new Observation(
                new LiveTable(
                        table,
                        answers,
                        unsupported,
                        Planner.aliasToResolve(spec, table).map(this::resolve).orElse(null)),
                !left.isEmpty());
    }

    /** Empty if it would have to wait, and may be skipped. */
    private Optional<Object> read(DynamoDbRequest read, boolean maySkipReads) {
        try {
            Optional<Object> answer = maySkipReads ? calls.withoutWaiting(read) : Optional.of(calls.send(read));
            return answer.map(first -> read instanceof ListTagsOfResourceRequest tags
                    ? allTags(tags, (ListTagsOfResourceResponse) first)
                    : first);
        } catch (CallFailed e) {
            if (e.getCause() instanceof PolicyNotFoundException) {
                return Optional.of(GetResourcePolicyResponse.builder().build());
            }
            throw e;
        }
    }

    private ListTagsOfResourceResponse allTags(ListTagsOfResourceRequest request, ListTagsOfResourceResponse first) {
        List<Tag> tags = new ArrayList<>(first.tags());
        for (String token = first.nextToken(); token != null && !token.isEmpty(); ) {
            ListTagsOfResourceResponse page =
                    calls.send(request.toBuilder().nextToken(token).build(), ListTagsOfResourceResponse.class);
            tags.addAll(page.tags());
            token = page.nextToken();
        }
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
