package example;

import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.testing.DynamoTester;
import java.net.URI;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

class StartTest {
    @Test
    void syncsWithOnlyAnEndpointAndLeavesTheSyncClientItsHttpClient() {
        SpringApplication application = new SpringApplication(Application.class);
        application.setMainApplicationClass(Application.class);
        try (DynamoTester tester = DynamoTester.builder().locations().build()) {
            URI endpoint = tester.asyncClient()
                    .serviceClientConfiguration()
                    .endpointOverride()
                    .orElseThrow();
            try (ConfigurableApplicationContext context = application.run(
                            "--dynatus.endpoint=" + endpoint,
                            "--dynatus.table-prefix=app_",
                            "--server.address=127.0.0.1",
                            "--server.port=0");
                    DynamoDbClient own =
                            DynamoDbClient.builder().endpointOverride(endpoint).build()) {
                assertThat(own.scan(scan -> scan.tableName("app_notes")).count())
                        .isEqualTo(1);
                assertThat(context.containsBean("dynatusEndpoint")).isFalse();
            }
        }
    }
}
