package example;

import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.embedded.EmbeddedDynamo;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.ConfigurableApplicationContext;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbServiceClientConfiguration;

@SpringBootApplication
class CloudAwsTest {
    @Test
    void followsSpringCloudAws() {
        try (EmbeddedDynamo engine = EmbeddedDynamo.start();
                ConfigurableApplicationContext context = SpringApplication.run(
                        CloudAwsTest.class,
                        "--spring.cloud.aws.dynamodb.endpoint=" + engine.endpoint(),
                        "--spring.cloud.aws.region.static=eu-west-1",
                        "--spring.cloud.aws.credentials.access-key=theirs",
                        "--spring.cloud.aws.credentials.secret-key=secret")) {
            DynamoDbServiceClientConfiguration ours =
                    context.getBean(DynamoDbAsyncClient.class).serviceClientConfiguration();

            assertThat(context.getBean(DynamoDbClient.class).listTables().tableNames())
                    .containsExactly("notes");
            assertThat(ours.region()).isEqualTo(Region.EU_WEST_1);
            assertThat(ours.credentialsProvider().resolveIdentity().join().accessKeyId())
                    .isEqualTo("theirs");
        }
    }

    @Test
    void itsClientReachesTheEmbeddedEngine() {
        try (ConfigurableApplicationContext context = SpringApplication.run(
                CloudAwsTest.class,
                "--dynatus.embedded.enabled=true",
                "--spring.cloud.aws.dynamodb.endpoint=http://127.0.0.1:1")) {
            assertThat(context.getBean(DynamoDbClient.class).listTables().tableNames())
                    .containsExactly("notes");
        }
    }
}
