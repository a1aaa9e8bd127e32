package io.dynatus.benchmarks;

import io.dynatus.Dynatus;
import io.dynatus.TableDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.PointInTimeRecoverySpecification;
import software.amazon.awssdk.services.dynamodb.model.ProjectionType;
import software.amazon.awssdk.services.dynamodb.model.Tag;
import software.amazon.awssdk.services.dynamodb.model.TimeToLiveSpecification;

/**
 * For each line {@code PREFIX COUNT KIND INSTANCES}, starts so many instances on so many tables, and answers with the
 * time until the slowest is ready.
 */
final class Syncing {
    private Syncing() {}

    public static void main(String[] arguments) {
        List<DynamoDbAsyncClient> clients = new ArrayList<>();
        Child.serve(words -> {
            int instances = Integer.parseInt(words[3]);
            while (clients.size() < instances) {
                clients.add(Work.client(arguments[0]));
            }
            List<TableDefinition> tables = IntStream.range(0, Integer.parseInt(words[1]))
                    .mapToObj(i -> words[2].equals("production")
                            ? production(words[0] + i)
                            : TableDefinition.of(Work.table(words[0] + i, "id")))
                    .toList();
            return ready(clients.subList(0, instances), words[0], tables);
        });
    }

    /** With the settings of a Spring application on AWS. */
    private static double ready(List<DynamoDbAsyncClient> clients, String service, List<TableDefinition> tables) {
        List<Dynatus> fleet = clients.stream()
                .map(client -> Dynatus.builder(client)
                        .emulator(false)
                        .waitForRecheck(false)
                        .historyTable(service + "history")
                        .build())
                .toList();
        try {
            return Work.millis(() -> fleet.stream()
                    .map(instance -> instance.sync(tables))
                    .toList()
                    .forEach(run -> {
                        if (!run.join().sync()) {
                            throw new IllegalStateException(run.join().toText());
                        }
                    }));
        } finally {
            fleet.forEach(Dynatus::close);
        }
    }

    private static TableDefinition production(String name) {
        CreateTableRequest bare = Work.table(name, "id");
        CreateTableRequest index = Work.table(name, "email");
        return TableDefinition.of(bare.toBuilder()
                        .attributeDefinitions(
                                bare.attributeDefinitions().get(0),
                                index.attributeDefinitions().get(0))
                        .globalSecondaryIndexes(GlobalSecondaryIndex.builder()
                                .indexName("by-email")
                                .keySchema(index.keySchema())
                                .projection(projection -> projection.projectionType(ProjectionType.ALL))
                                .build())
                        .tags(Tag.builder().key("team").value("shop").build())
                        .build())
                .withTimeToLive(TimeToLiveSpecification.builder()
                        .enabled(true)
                        .attributeName("expires")
                        .build())
                .withPointInTimeRecovery(PointInTimeRecoverySpecification.builder()
                        .pointInTimeRecoveryEnabled(true)
                        .build());
    }
}
