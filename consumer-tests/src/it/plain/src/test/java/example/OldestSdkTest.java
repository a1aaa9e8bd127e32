package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.dynatus.Dynatus;
import io.dynatus.OnKeyChange;
import io.dynatus.SyncReport;
import io.dynatus.embedded.EmbeddedDynamo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import software.amazon.awssdk.core.interceptor.Context;
import software.amazon.awssdk.core.interceptor.ExecutionAttributes;
import software.amazon.awssdk.core.interceptor.ExecutionInterceptor;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.DeleteTableRequest;

class OldestSdkTest {
    private static final String TABLE = """
            TableName: notes
            KeySchema: [{AttributeName: KEY, KeyType: HASH}]
            AttributeDefinitions: [{AttributeName: KEY, AttributeType: S}]
            """;

    @TempDir
    Path folder;

    private SyncReport sync(DynamoDbAsyncClient client, String definition, OnKeyChange allowed) throws IOException {
        Files.writeString(folder.resolve("notes.yaml"), definition);
        try (Dynatus dynatus = Dynatus.builder(client)
                .locations("file:" + folder)
                .onKeyChange(allowed)
                .build()) {
            return dynatus.sync().join();
        }
    }

    @Test
    void copiesWithAWarningAndRefusesWhatTheSdkLacks() throws IOException {
        try (EmbeddedDynamo engine = EmbeddedDynamo.start();
                DynamoDbAsyncClient client = DynamoDbAsyncClient.builder()
                        .endpointOverride(engine.endpoint())
                        .build()) {
            sync(client, TABLE.replace("KEY", "id"), OnKeyChange.FAIL);
            client.putItem(put -> put.tableName("notes")
                            .item(Map.of("id", AttributeValue.fromS("a"), "title", AttributeValue.fromS("b"))))
                    .join();

            SyncReport copied = sync(client, TABLE.replace("KEY", "title"), OnKeyChange.COPY);
            assertTrue(copied.sync() && copied.toJson().contains("The AWS SDK 2.25.70 cannot see"), copied::toJson);
            assertEquals(1, client.scan(scan -> scan.tableName("notes")).join().count());

            SyncReport refused = sync(
                    client,
                    TABLE.replace("KEY", "title") + "WarmThroughput: {ReadUnitsPerSecond: 13000}",
                    OnKeyChange.FAIL);
            assertTrue(
                    refused.error()
                            .orElseThrow()
                            .matches("(?s).*line 4.*WarmThroughput needs a newer AWS SDK.*2.25.70.*"),
                    refused::toJson);
        }
    }

    @Test
    void theSdkDoesNotResendADeletion() throws IOException {
        List<Object> executions = new CopyOnWriteArrayList<>();
        ExecutionInterceptor failingTwice = new ExecutionInterceptor() {
            @Override
            public void beforeTransmission(Context.BeforeTransmission call, ExecutionAttributes attributes) {
                if (call.request() instanceof DeleteTableRequest
                        && executions.add(call.httpRequest().firstMatchingHeader("amz-sdk-invocation-id"))
                        && executions.size() < 3) {
                    throw software.amazon.awssdk.core.exception.RetryableException.create(
                            "lost", new IOException("reset"));
                }
            }
        };
        try (EmbeddedDynamo engine = EmbeddedDynamo.start();
                DynamoDbAsyncClient client = DynamoDbAsyncClient.builder()
                        .endpointOverride(engine.endpoint())
                        .overrideConfiguration(own -> own.addExecutionInterceptor(failingTwice))
                        .build()) {
            sync(client, TABLE.replace("KEY", "id"), OnKeyChange.FAIL);
            SyncReport report = sync(client, TABLE.replace("KEY", "title"), OnKeyChange.RECREATE);

            assertTrue(report.sync(), report::toJson);
            assertEquals(3, Set.copyOf(executions).size());
        }
    }
}
