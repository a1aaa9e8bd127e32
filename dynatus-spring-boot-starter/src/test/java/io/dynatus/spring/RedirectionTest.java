package io.dynatus.spring;

import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.Dynatus;
import io.dynatus.internal.dynamodb.connection.Destination;
import io.dynatus.internal.dynamodb.connection.Endpoints;
import io.dynatus.spring.shelter.Owner;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import software.amazon.awssdk.core.interceptor.Context;
import software.amazon.awssdk.core.interceptor.ExecutionAttributes;
import software.amazon.awssdk.core.interceptor.ExecutionInterceptor;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbEnhancedClient;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbEnhancedClientExtension;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbExtensionContext;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbTable;
import software.amazon.awssdk.enhanced.dynamodb.TableSchema;
import software.amazon.awssdk.enhanced.dynamodb.extensions.WriteModification;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbClientBuilder;

/** An application's hard-wired clients, which point at a closed port, beside the embedded engine. */
@ExtendWith(OutputCaptureExtension.class)
class RedirectionTest {
    private static final URI CLOSED = URI.create("http://127.0.0.1:1");

    private final ApplicationContextRunner embedded = new ApplicationContextRunner()
            .withConfiguration(
                    AutoConfigurations.of(DynatusClientAutoConfiguration.class, DynatusAutoConfiguration.class))
            .withPropertyValues("dynatus.embedded.enabled=true");

    private static DynamoDbClientBuilder hardWired() {
        return Endpoints.local(CLOSED, DynamoDbClient.builder());
    }

    private static DynamoDbEnhancedClient.Builder enhanced() {
        return DynamoDbEnhancedClient.builder().dynamoDbClient(hardWired().build());
    }

    @Test
    void everyKindOfClientReachesTheEngineAndKeepsItsBehaviour(CapturedOutput output) {
        List<String> seen = new CopyOnWriteArrayList<>();
        ExecutionInterceptor interceptor = new ExecutionInterceptor() {
            @Override
            public void beforeExecution(Context.BeforeExecution call, ExecutionAttributes attributes) {
                seen.add("interceptor");
            }
        };
        DynamoDbEnhancedClientExtension extension = new DynamoDbEnhancedClientExtension() {
            @Override
            public WriteModification beforeWrite(DynamoDbExtensionContext.BeforeWrite write) {
                seen.add("extension");
                return WriteModification.builder().build();
            }
        };
        embedded.withBean(
                        "sync",
                        DynamoDbClient.class,
                        () -> hardWired()
                                .overrideConfiguration(own -> own.addExecutionInterceptor(interceptor))
                                .build())
                .withBean(
                        "async",
                        DynamoDbAsyncClient.class,
                        () -> Endpoints.local(CLOSED, DynamoDbAsyncClient.builder())
                                .build())
                .withBean(
                        "enhanced",
                        DynamoDbEnhancedClient.class,
                        () -> enhanced().extensions(extension).build())
                .run(context -> {
                    Owner owner = new Owner();
                    owner.setId("ann");
                    assertThat(context.getBean(Dynatus.class).sync().join().sync())
                            .isTrue();
                    context.getBean(DynamoDbEnhancedClient.class)
                            .table("pets", TableSchema.fromClass(Owner.class))
                            .putItem(owner);

                    assertThat(context.getBean(DynamoDbClient.class)
                                    .scan(scan -> scan.tableName("pets"))
                                    .count())
                            .isEqualTo(1);
                    assertThat(seen).containsExactly("extension", "interceptor");
                    assertThat(output).contains("Redirected the bean 'sync'", "bean 'async'", "bean 'enhanced'");
                });
    }

    @Test
    void whatCannotBeRedirectedIsRefusedByName() {
        embedded.withBean(
                        "owners",
                        DynamoDbTable.class,
                        () -> enhanced().build().table("owners", TableSchema.fromClass(Owner.class)))
                .run(context -> assertThat(context)
                        .getFailure()
                        .rootCause()
                        .hasMessageContainingAll("'owners'", "cannot be redirected"));
        embedded.withBean("wrapper", DynamoDbAsyncClient.class, () -> Apps.client(() -> {}))
                .run(context -> assertThat(context).getFailure().rootCause().hasMessageContaining("'wrapper'"));
    }

    @Test
    void nothingIsRedirectedWithoutTheEngine() {
        embedded.withPropertyValues("dynatus.endpoint=" + CLOSED)
                .withBean(
                        DynamoDbClient.class,
                        () -> hardWired().region(Region.EU_WEST_1).build())
                .run(context -> assertThat(Destination.of(context.getBean(DynamoDbAsyncClient.class)))
                        .isEqualTo(new Destination(CLOSED, "eu-west-1")));
    }

    @Test
    void theConnectionDetailsAreComplete() {
        embedded.run(context -> {
            DynatusConnectionDetails details = context.getBean(DynatusConnectionDetails.class);
            assertThat(details.getEndpoint()).hasHost("127.0.0.1");
            assertThat(details.getRegion()).isEqualTo("us-east-1");
            assertThat(details.getCredentialsProvider().resolveCredentials().accessKeyId())
                    .isEqualTo("local");
        });
    }

    @Test
    void tablesInMemoryAreAWarningAndTablesInAFileAreNot(CapturedOutput output, @TempDir Path folder) {
        embedded.withPropertyValues("dynatus.embedded.path=" + folder.resolve("data.db"))
                .run(context ->
                        assertThat(output).containsPattern("INFO.*data\\.db").doesNotContain("in memory"));
        embedded.run(context -> assertThat(output).containsPattern("WARN.*in memory: every item is lost"));
    }
}
