package io.dynatus;

import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.only;
import static io.dynatus.support.Samples.statuses;
import static io.dynatus.support.Samples.table;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.internal.testing.Engines;
import io.dynatus.support.Samples;
import io.dynatus.support.Table;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.model.PointInTimeRecoveryStatus;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** A second opinion on what the embedded engine lacks. {@code -Dmoto=URL} names a moto server on this machine. */
@EnabledIfSystemProperty(named = "moto", matches = ".+")
class MotoTest {
    private final DynamoDbAsyncClient client = Engines.client(URI.create(System.getProperty("moto")));
    private final String name = "moto-" + UUID.randomUUID();

    private SyncReport sync(Table table) {
        try (Dynatus dynatus =
                Dynatus.builder(client).onUnsupported(OnUnsupported.FAIL).build()) {
            return inSync(dynatus.sync(List.of(table.definition())).join());
        }
    }

    @Test
    void changesRecoveryPolicyAndIndexCapacityInPlace() {
        Table indexed = table(name, "id:S").index("by-email", "email:S");
        sync(indexed.capacity(5).recovery(0).policy("GetItem"));
        Table next =
                indexed.index("by-group", "group:N").capacity(9).recovery(35).policy("Query");

        assertThat(statuses(sync(next))).hasSize(5).containsOnly(SyncReport.Status.DONE);
        TableDescription live = client.describeTable(describe -> describe.tableName(name))
                .join()
                .table();
        assertThat(live.globalSecondaryIndexes())
                .extracting(index -> index.provisionedThroughput().readCapacityUnits())
                .containsExactly(9L, 9L);
        assertThat(client.getResourcePolicy(get -> get.resourceArn(live.tableArn()))
                        .join()
                        .policy())
                .contains("dynamodb:Query");
        assertThat(client.describeContinuousBackups(read -> read.tableName(name))
                        .join()
                        .continuousBackupsDescription()
                        .pointInTimeRecoveryDescription()
                        .pointInTimeRecoveryStatus())
                .isEqualTo(PointInTimeRecoveryStatus.ENABLED);
        assertThat(only(sync(next)).steps()).isEmpty();
    }

    @Test
    void anImportPassesOverWhatMotoLacks(@TempDir Path folder) {
        sync(table(name, "id:S")
                .index("by-email", "email:S")
                .capacity(5)
                .recovery(35)
                .policy("Query")
                .ttl("expires")
                .tag("a", "b"));

        String json = Dynatus.builder(client)
                .buildPipeline()
                .definitionsOf(List.of(name))
                .join()
                .get(name);

        assertThat(json).contains("PointInTimeRecoveryEnabled", "dynamodb:Query", "expires", "Tags");
        Samples.write(folder, "table.json", json);
        inSync(Dynatus.builder(client)
                .locations("file:" + folder)
                .mode(Mode.VALIDATE)
                .build()
                .sync()
                .join());
    }
}
