package io.dynatus.spring;

import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.Dynatus;
import io.dynatus.internal.dynamodb.connection.Destination;
import io.dynatus.internal.dynamodb.connection.Endpoints;
import io.dynatus.internal.dynamodb.connection.HiddenSettings;
import io.dynatus.spring.internal.actuate.DynatusHealthIndicator;
import io.dynatus.spring.internal.actuate.DynatusMetrics;
import java.net.URI;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.identity.spi.AwsCredentialsIdentity;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

/** Which client Dynatus uses. Clients that point at AWS are inspected, and never called. */
class ClientTest {
    private final ApplicationContextRunner runner = new ApplicationContextRunner()
            .withConfiguration(
                    AutoConfigurations.of(DynatusClientAutoConfiguration.class, DynatusAutoConfiguration.class));

    private static Destination destination(ApplicationContext context) {
        return Destination.of(context.getBean(DynamoDbAsyncClient.class));
    }

    private static DynamoDbClient syncClient() {
        return DynamoDbClient.builder()
                .endpointOverride(URI.create("http://127.0.0.1:1"))
                .region(Region.EU_WEST_1)
                .credentialsProvider(() -> AwsBasicCredentials.create("theirs", "secret"))
                .build();
    }

    @Test
    void neverStartsTheEngineUnasked() {
        runner.withPropertyValues("dynatus.region=eu-north-1")
                .run(context -> assertThat(destination(context)).isEqualTo(new Destination(null, "eu-north-1")));
    }

    @Test
    void thePropertyBeatsTheVariableWhichBeatsTheEngine() {
        ApplicationContextRunner variable = runner.withPropertyValues(
                "dynatus.embedded.enabled=true", "DYNAMODB_LOCAL_ENDPOINT=http://127.0.0.1:2");

        variable.run(context -> assertThat(destination(context).endpoint()).hasPort(2));
        variable.withPropertyValues("dynatus.endpoint=http://127.0.0.1:1")
                .run(context -> assertThat(destination(context).endpoint()).hasPort(1));
    }

    @Test
    void connectionDetailsBeatProperties() {
        runner.withPropertyValues("dynatus.endpoint=http://127.0.0.1:1")
                .withBean(DynatusConnectionDetails.class, () -> () -> URI.create("http://127.0.0.1:3"))
                .run(context -> assertThat(destination(context).endpoint()).hasPort(3));
    }

    @Test
    void followsTheApplicationsSyncClient() {
        runner.withBean(DynamoDbClient.class, ClientTest::syncClient).run(context -> {
            AwsCredentialsIdentity credentials = context.getBean(DynamoDbAsyncClient.class)
                    .serviceClientConfiguration()
                    .credentialsProvider()
                    .resolveIdentity()
                    .join();

            assertThat(destination(context)).isEqualTo(new Destination(URI.create("http://127.0.0.1:1"), "eu-west-1"));
            assertThat(credentials.accessKeyId()).isEqualTo("theirs");
        });
    }

    @Test
    void refusesToGoElsewhereThanTheSyncClientOrToGuess() {
        ApplicationContextRunner one = runner.withBean("one", DynamoDbClient.class, ClientTest::syncClient);

        one.withPropertyValues("dynatus.endpoint=http://127.0.0.1:2")
                .run(context -> assertThat(context).getFailure().rootCause().hasMessageContaining("Make them agree"));
        one.withBean("two", DynamoDbClient.class, ClientTest::syncClient)
                .run(context ->
                        assertThat(context).getFailure().rootCause().hasMessageContaining("cannot tell which account"));
    }

    @Test
    void usesTheContextsClientAndNeverClosesIt() {
        AtomicInteger calls = new AtomicInteger();
        runner.withBean(DynamoDbAsyncClient.class, () -> Apps.client(calls::incrementAndGet))
                .run(context -> {
                    context.getBean(Dynatus.class).close();
                    assertThat(calls).hasValue(0);
                    assertThat(context).doesNotHaveBean("dynatusDynamoDbAsyncClient");
                });
    }

    @Test
    void saysWhatToDoAboutSeveralClients() {
        ApplicationContextRunner one = runner.withBean("one", DynamoDbAsyncClient.class, () -> Apps.client(() -> {}));

        one.withBean("two", DynamoDbAsyncClient.class, () -> Apps.client(() -> {}))
                .run(context ->
                        assertThat(context).getFailure().rootCause().hasMessageContainingAll("[one, two]", "@Primary"));
        one.withBean(
                        "two",
                        DynamoDbAsyncClient.class,
                        () -> Apps.client(() -> {}),
                        definition -> definition.setPrimary(true))
                .run(context -> assertThat(context).hasSingleBean(Dynatus.class));
    }

    @Test
    void explainsABadEndpointAndAMissingBinary() {
        runner.withPropertyValues("dynatus.endpoint=localhost:8000")
                .run(context ->
                        assertThat(context).getFailure().rootCause().hasMessageContaining("http://localhost:8000"));
        runner.withPropertyValues("dynatus.embedded.enabled=true", "dynatus.embedded.executable=/no/such/binary")
                .run(context -> assertThat(context)
                        .getFailure()
                        .rootCause()
                        .hasMessageContaining("dynatus.embedded.executable"));
    }

    @Test
    void disabledLeavesOnlyTheClient() {
        runner.withPropertyValues("dynatus.enabled=false")
                .run(context ->
                        assertThat(context).doesNotHaveBean(Dynatus.class).hasSingleBean(DynamoDbAsyncClient.class));
    }

    @Test
    void needsNeitherActuatorNorMicrometer() {
        runner.withConfiguration(AutoConfigurations.of(DynatusActuatorAutoConfiguration.class))
                .withClassLoader(new FilteredClassLoader(
                        "org.springframework.boot.actuate", "org.springframework.boot.health", "io.micrometer"))
                .run(context -> assertThat(context)
                        .hasSingleBean(Dynatus.class)
                        .doesNotHaveBean(DynatusHealthIndicator.class)
                        .doesNotHaveBean(DynatusMetrics.class));
    }

    @ParameterizedTest
    @CsvSource({"true,false", "false,true"})
    void inheritsFipsAndDualStack(boolean fips, boolean dualStack) {
        runner.withBean(
                        DynamoDbClient.class,
                        () -> DynamoDbClient.builder()
                                .region(Region.US_WEST_2)
                                .credentialsProvider(Endpoints.localCredentials())
                                .fipsEnabled(fips)
                                .dualstackEnabled(dualStack)
                                .build())
                .run(context -> {
                    DynamoDbAsyncClient supplied = context.getBean(DynamoDbAsyncClient.class);
                    assertThat(HiddenSettings.fips(supplied)).contains(fips);
                    assertThat(HiddenSettings.dualStack(supplied)).contains(dualStack);
                });
    }
}
