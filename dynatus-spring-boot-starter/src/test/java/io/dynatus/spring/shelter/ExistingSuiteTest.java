package io.dynatus.spring.shelter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import io.dynatus.embedded.EmbeddedDynamo;
import io.dynatus.internal.dynamodb.connection.Destination;
import io.dynatus.spring.test.AutoConfigureDynamo;
import io.dynatus.spring.test.DynamoTest;
import io.dynatus.testing.DataSet;
import io.dynatus.testing.ExpectedDataSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.CommandLineRunner;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;
import software.amazon.awssdk.core.util.VersionInfo;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbEnhancedClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** Applications and tests that were written before they met Dynatus. */
class ExistingSuiteTest {
    @DynamoTest
    static class StaticClient {
        static final DynamoDbClient CLIENT = DynamoDbClient.create();

        @Test
        @DataSet("pets")
        @ExpectedDataSet("adopted")
        void adopts() {
            assertThat(Destination.of(CLIENT).endpoint())
                    .as("checked before any call")
                    .hasHost("127.0.0.1");
            new Adoptions(CLIENT).adopt("rex");
        }
    }

    static class StaticClientOnAnotherEngine extends StaticClient {
        static final EmbeddedDynamo ENGINE = EmbeddedDynamo.start();

        @DynamicPropertySource
        static void engine(DynamicPropertyRegistry properties) {
            properties.add("dynatus.test.endpoint", ENGINE::endpoint);
        }
    }

    @Test
    void aStaticDefaultClientReachesTheEngineOfEachTest() {
        assumeThat(VersionInfo.SDK_VERSION)
                .as("an SDK that reads the endpoint from a property")
                .doesNotStartWith("2.25.");
        String before = System.getProperty("aws.endpointUrlDynamoDb");

        assertThat(Scenarios.run(StaticClient.class)).isEqualTo(new Scenarios(1, List.of()));
        assertThat(Scenarios.run(StaticClientOnAnotherEngine.class)).isEqualTo(new Scenarios(1, List.of()));
        assertThat(System.getProperty("aws.endpointUrlDynamoDb")).isEqualTo(before);
    }

    @DynamoTest
    static class TakenNames {
        @TestConfiguration
        static class Beans {
            @Bean({"dynamoDbClient", "dynamoDbAsyncClient"})
            DynamoDbEnhancedClient mapper(DynamoDbClient client) {
                return DynamoDbEnhancedClient.builder().dynamoDbClient(client).build();
            }

            @Bean
            String dynamoTester() {
                return "the application's";
            }
        }

        @Test
        @DataSet("pets")
        @ExpectedDataSet("adopted")
        void adopts(@Autowired DynamoDbClient client, @Autowired ApplicationContext context) {
            assertThat(context.getBean("dynamoDbClient")).isInstanceOf(DynamoDbEnhancedClient.class);
            new Adoptions(client).adopt("rex");
        }
    }

    @DynamoTest
    static class FreeNames {
        @Test
        @DataSet("pets")
        @ExpectedDataSet("adopted")
        void adopts(@Qualifier("dynamoDbClient") DynamoDbClient client, @Autowired ApplicationContext context) {
            assertThat(context.getBeanDefinitionNames())
                    .contains(
                            "dynamoDbClient",
                            "dynamoDbAsyncClient",
                            "dynamoDbEnhancedClient",
                            "dynamoDbEnhancedAsyncClient",
                            "dynamoTester",
                            "dynamoTestConnection");
            new Adoptions(client).adopt("rex");
        }
    }

    @Test
    void testBeansHaveTheirPlainNamesUnlessTheApplicationUsesThem() {
        assertThat(Scenarios.run(TakenNames.class, FreeNames.class)).isEqualTo(new Scenarios(2, List.of()));
    }

    @SpringBootTest(
            properties = {"dynatus.run-at=startup", "dynatus.test.keep-items=true", "dynatus.table-prefix=kept_"})
    @AutoConfigureDynamo
    static class KeptItems {
        @TestConfiguration
        static class Beans {
            @Bean
            CommandLineRunner first(DynamoDbClient client) {
                return arguments -> client.putItem(
                        put -> put.tableName("kept_pets").item(Map.of("id", AttributeValue.fromS("first"))));
            }
        }

        private static List<String> ids(DynamoDbClient client) {
            return client.scan(scan -> scan.tableName("kept_pets")).items().stream()
                    .flatMap(item -> item.entrySet().stream())
                    .filter(attribute -> attribute.getKey().equals("id"))
                    .map(id -> id.getValue().s())
                    .toList();
        }

        @Test
        void seesTheRunnersItem(@Autowired DynamoDbClient client) {
            assertThat(ids(client)).contains("first");
        }

        @Test
        @DataSet("pets")
        void aDataSetOnlyAdds(@Autowired DynamoDbClient client) {
            assertThat(ids(client)).contains("first", "rex");
        }
    }

    @Test
    void aSuiteCanKeepItsItems() {
        assertThat(Scenarios.run(KeptItems.class)).isEqualTo(new Scenarios(2, List.of()));
    }
}
