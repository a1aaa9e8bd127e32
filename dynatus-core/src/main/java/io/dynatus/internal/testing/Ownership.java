package io.dynatus.internal.testing;

import io.dynatus.DynatusException;
import io.dynatus.internal.dynamodb.connection.Destination;
import io.dynatus.internal.dynamodb.connection.Endpoints;
import io.dynatus.internal.input.definition.SpecWriter;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbServiceClientConfiguration;

/** The tables that tests have made on one engine. No other table is ever emptied or deleted. */
public final class Ownership {
    private final Map<String, TestTable> made = new HashMap<>();

    /** Whether one of these names is ours under another definition, as when two contexts share an engine. */
    synchronized boolean clashes(Collection<TestTable> tables) {
        return tables.stream().anyMatch(table -> made.containsKey(table.spec().name()) && !holds(table));
    }

    private boolean holds(TestTable table) {
        TestTable known = made.get(table.spec().name());
        return known != null
                && (known.spec().equals(table.spec())
                        || SpecWriter.toJson(known.spec()).equals(SpecWriter.toJson(table.spec())));
    }

    /** Makes the names ours, and returns the tables that have yet to be created. */
    synchronized List<TestTable> claim(Collection<TestTable> tables) {
        List<TestTable> wanted = tables.stream().filter(table -> !holds(table)).toList();
        for (TestTable table : wanted) {
            if (!made.containsKey(table.spec().name()) && table.describe().isPresent()) {
                throw new DynatusException(
                        "The table " + table.spec().name() + " already exists at " + Destination.of(table.client())
                                + ", and this test did not make it, so it is left alone. Use another engine or other names for tests (dynatus.table-prefix, or a TableNameResolver), or delete the table.");
            }
        }
        for (TestTable table : wanted) {
            if (made.containsKey(table.spec().name())) {
                table.delete();
            }
            made.put(table.spec().name(), table);
        }
        return wanted;
    }

    synchronized void delete(TestTable table) {
        if (made.remove(table.spec().name()) != null) {
            table.delete();
        }
    }

    synchronized void deleteAll() {
        List.copyOf(made.values()).forEach(this::delete);
    }

    /** Through clients of its own, for when those that made the tables are closed. */
    public synchronized void deleteAllAtExit() {
        made.values().stream().collect(Collectors.groupingBy(TestTable::client)).forEach((closed, tables) -> {
            DynamoDbServiceClientConfiguration was = closed.serviceClientConfiguration();
            try (DynamoDbAsyncClient client = Endpoints.local(
                            was.endpointOverride().orElseThrow(), DynamoDbAsyncClient.builder())
                    .region(was.region())
                    .credentialsProvider(was.credentialsProvider())
                    .build()) {
                tables.forEach(table -> new TestTable(client, table.spec(), List.of()).delete());
            }
        });
        made.clear();
    }
}
