package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dynatus.Dynatus;
import io.dynatus.SyncReport;
import io.dynatus.testing.DataSet;
import io.dynatus.testing.DynamoExtension;
import io.dynatus.testing.DynamoTester;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

class PlainTest {
    @Test
    @ExtendWith(DynamoExtension.class)
    @DataSet("notes")
    void hasFixtures(DynamoTester tester, DynamoDbClient client) {
        assertEquals(
                1,
                client.scan(scan -> scan.tableName(tester.tableNameFor("notes")))
                        .count());
    }

    @Test
    @ExtendWith(DynamoExtension.class)
    void syncs(DynamoDbAsyncClient client) {
        try (Dynatus dynatus = Dynatus.builder(client)
                .locations("classpath:dynamo/")
                .changePackages("example")
                .build()) {
            SyncReport report = dynatus.sync().join();

            assertTrue(report.sync(), report::toJson);
            assertEquals(1, client.scan(scan -> scan.tableName("notes")).join().count());
        }
    }
}
