package io.dynatus.internal.dynamodb.call;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.DeleteTableRequest;
import software.amazon.awssdk.services.dynamodb.model.DescribeTableRequest;
import software.amazon.awssdk.services.dynamodb.model.DescribeTableResponse;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.IndexStatus;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;
import software.amazon.awssdk.services.dynamodb.model.TableStatus;

/** Describes, creates and deletes whole tables where there is nothing to plan, such as Dynatus's own. */
public record TableAdmin(Calls calls) {

    private static final Duration POLL = Duration.ofSeconds(10);

    /** Only a not-found answer means that a table is missing. */
    public Optional<TableDescription> describe(String name) {
        try {
            DescribeTableRequest request =
                    DescribeTableRequest.builder().tableName(name).build();
            return Optional.of(calls.send(request, DescribeTableResponse.class).table());
        } catch (CallFailed e) {
            if (e.is(CallFailed.Kind.NOT_FOUND)) {
                return Optional.empty();
            }
            throw e;
        }
    }

    /** Tells a table from an earlier one of its name. */
    public static String identity(TableDescription table) {
        return Objects.toString(table.tableId(), String.valueOf(table.creationDateTime()));
    }

    /** Whether it is not on its way out. */
    public static boolean isStaying(TableDescription table) {
        return table.tableStatus() != TableStatus.DELETING;
    }

    public static boolean isActive(TableDescription table) {
        return table.tableStatus() == TableStatus.ACTIVE
                && table.globalSecondaryIndexes().stream()
                        .allMatch(index -> index.indexStatus() == null || index.indexStatus() == IndexStatus.ACTIVE);
    }

    public TableDescription awaitActive(String name) {
        Backoff polling = calls.deadline().polling(POLL);
        while (true) {
            Optional<TableDescription> table = describe(name);
            if (table.filter(TableAdmin::isActive).isPresent()) {
                return table.get();
            }
            polling.pause("waiting for the table " + name + (table.isEmpty() ? " to exist" : " to be active"));
        }
    }

    /** Creates the table unless one has its name, and waits until that is active. */
    public TableDescription ensure(CreateTableRequest request) {
        Backoff polling = calls.deadline().polling(POLL);
        while (true) {
            Optional<TableDescription> table = describe(request.tableName());
            if (table.filter(TableAdmin::isActive).isPresent()) {
                return table.get();
            }
            if (table.isEmpty() && isSent(request)) {
                return awaitActive(request.tableName());
            }
            polling.pause("creating the table " + request.tableName());
        }
    }

    /** Deletes this very table, never a later one of its name, and waits until it is gone. */
    public void delete(TableDescription doomed) {
        String name = doomed.tableName();
        Backoff polling = calls.deadline().polling(POLL);
        boolean sent = false;
        while (true) {
            Optional<TableDescription> table =
                    describe(name).filter(live -> identity(live).equals(identity(doomed)));
            if (table.isEmpty()) {
                return;
            }
            if (!sent && isActive(table.get())) {

                sent = isSent(DeleteTableRequest.builder().tableName(name).build());
                if (sent) {
                    continue;
                }
            }
            polling.pause("deleting the table " + name);
        }
    }

    private boolean isSent(DynamoDbRequest request) {
        try {
            calls.once(request);
            return true;
        } catch (CallFailed e) {
            if (e.is(CallFailed.Kind.BUSY, CallFailed.Kind.THROTTLED, CallFailed.Kind.UNCERTAIN)
                    || (e.is(CallFailed.Kind.NOT_FOUND) && request instanceof DeleteTableRequest)
                    || (e.is(CallFailed.Kind.LIMIT) && e.says("simultaneous|concurren"))) {
                return false;
            }
            throw e;
        }
    }
}
