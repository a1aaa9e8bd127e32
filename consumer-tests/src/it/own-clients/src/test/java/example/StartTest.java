package example;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbEnhancedAsyncClient;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbEnhancedClient;
import software.amazon.awssdk.enhanced.dynamodb.Key;
import software.amazon.awssdk.enhanced.dynamodb.TableSchema;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

class StartTest {
    @Test
    void runsOnTheEmbeddedEngineWithEntitiesSeedsAndHealth() throws IOException {
        SpringApplication application = new SpringApplication(Application.class);
        application.setMainApplicationClass(Application.class);
        try (ConfigurableApplicationContext context =
                application.run("--dynatus.embedded.enabled=true", "--server.address=127.0.0.1", "--server.port=0")) {
            TableSchema<StickyNote> schema = TableSchema.fromClass(StickyNote.class);
            Key key = Key.builder().partitionValue("seeded").build();
            URI actuator = URI.create(
                    "http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port") + "/actuator/");

            assertThat(context.getBean(DynamoDbEnhancedClient.class)
                            .table("sticky_note", schema)
                            .getItem(key)
                            .getText())
                    .isEqualTo("hello");
            assertThat(context.getBean(DynamoDbEnhancedAsyncClient.class)
                            .table("sticky_note", schema)
                            .getItem(key)
                            .join()
                            .getText())
                    .isEqualTo("hello");
            assertThat(context.getBean(DynamoDbClient.class).listTables().tableNames())
                    .contains("sticky_note");
            assertThat(actuator.resolve("health/dynatus").toURL().openStream())
                    .asString(UTF_8)
                    .contains("\"UP\"", "\"tables\":1");
            assertThat(actuator.resolve("dynatus").toURL().openStream())
                    .asString(UTF_8)
                    .contains("\"sync\":true");
            assertThat(System.getProperty("aws.region")).isNull();
        }
    }
}
