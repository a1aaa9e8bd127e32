package io.dynatus.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dynatus.internal.dynamodb.connection.Destination;
import io.dynatus.internal.dynamodb.connection.Endpoints;
import io.dynatus.internal.testing.Engines;
import io.dynatus.spring.shelter.Owner;
import java.net.URI;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbEnhancedAsyncClient;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbEnhancedClient;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbTable;
import software.amazon.awssdk.enhanced.dynamodb.TableSchema;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

/** Applications whose plain client is no bean. */
class EnhancedOnlyTest {
    private static final URI CLOSED = URI.create("http://127.0.0.1:1");

    private final ApplicationContextRunner runner = new ApplicationContextRunner()
            .withConfiguration(
                    AutoConfigurations.of(DynatusClientAutoConfiguration.class, DynatusAutoConfiguration.class));
    private final ApplicationContextRunner one =
            runner.withBean("one", DynamoDbEnhancedClient.class, () -> enhanced(CLOSED));

    private static DynamoDbEnhancedClient enhanced(URI endpoint) {
        return DynamoDbEnhancedClient.builder()
                .dynamoDbClient(Endpoints.local(endpoint, DynamoDbClient.builder())
                        .region(Region.EU_WEST_1)
                        .credentialsProvider(() -> AwsBasicCredentials.create("theirs", "secret"))
                        .build())
                .build();
    }

    private static Destination destination(ApplicationContext context) {
        return Destination.of(context.getBean(DynamoDbAsyncClient.class));
    }

    @Test
    void followsAnEnhancedClient() {
        one.run(context -> {
            assertThat(destination(context)).isEqualTo(new Destination(CLOSED, "eu-west-1"));
            assertThat(context.getBean(DynamoDbAsyncClient.class)
                            .serviceClientConfiguration()
                            .credentialsProvider()
                            .resolveIdentity()
                            .join()
                            .accessKeyId())
                    .isEqualTo("theirs");
        });
        runner.withBean(
                        DynamoDbEnhancedAsyncClient.class,
                        () -> DynamoDbEnhancedAsyncClient.builder()
                                .dynamoDbClient(Engines.client(CLOSED))
                                .build())
                .run(context -> assertThat(destination(context).endpoint()).isEqualTo(CLOSED));
    }

    @Test
    void followsSeveralOnlyIfTheyAgreeOrOneIsPrimary() {
        one.withBean("two", DynamoDbEnhancedClient.class, () -> enhanced(CLOSED))
                .run(context -> assertThat(destination(context).endpoint()).isEqualTo(CLOSED));
        one.withBean("two", DynamoDbEnhancedClient.class, () -> enhanced(Apps.ENDPOINT))
                .run(context ->
                        assertThat(context).getFailure().rootCause().hasMessageContaining("no single enhanced client"));
        one.withBean("two", DynamoDbEnhancedClient.class, () -> enhanced(Apps.ENDPOINT), bean -> bean.setPrimary(true))
                .run(context -> assertThat(destination(context).endpoint()).isEqualTo(Apps.ENDPOINT));
    }

    @Test
    void namesBothEndpointsIfAPropertyDisagrees() {
        one.withPropertyValues("dynatus.endpoint=http://127.0.0.1:2")
                .run(context -> assertThat(context)
                        .getFailure()
                        .rootCause()
                        .hasMessageContainingAll("127.0.0.1:1", "127.0.0.1:2"));
    }

    static class OnSuppliedClient {
        @Bean
        DynamoDbEnhancedAsyncClient mapper(DynamoDbAsyncClient client) {
            return DynamoDbEnhancedAsyncClient.builder().dynamoDbClient(client).build();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"startup", "ready"})
    void anEnhancedClientMayBeBuiltOnTheSuppliedOne(String runAt) {
        try (ConfigurableApplicationContext context =
                Apps.app(OnSuppliedClient.class).run("--dynatus.run-at=" + runAt)) {
            assertThat(Apps.report(context).sync()).isTrue();
        }
    }

    static class NeedsSuppliedClient {
        @Bean
        DynamoDbEnhancedClient mapper(DynamoDbAsyncClient unrelated) {
            return enhanced(CLOSED);
        }
    }

    static class TableOnly {
        @Bean
        DynamoDbTable<Owner> mapper() {
            return enhanced(CLOSED).table("owners", TableSchema.fromClass(Owner.class));
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {NeedsSuppliedClient.class, TableOnly.class})
    void aBeanThatCannotBeFollowedStopsTheStartBeforeAnyWrite(Class<?> beans) {
        String prefix = Apps.prefix();

        assertThatThrownBy(() -> Apps.app(beans).run("--dynatus.table-prefix=" + prefix))
                .hasMessageContainingAll("'mapper' calls " + CLOSED, "would call " + Apps.ENDPOINT);
        assertThat(Engines.client(Apps.ENDPOINT).listTables().join().tableNames())
                .noneMatch(name -> name.startsWith(prefix));
    }
}
