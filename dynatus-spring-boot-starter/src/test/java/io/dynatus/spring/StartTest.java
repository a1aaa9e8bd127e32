package io.dynatus.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dynatus.Dynatus;
import io.dynatus.DynatusException;
import io.dynatus.ItemMapper;
import io.dynatus.SyncReport;
import io.dynatus.TableDefinition;
import io.dynatus.internal.dynamodb.call.BlockingClient;
import io.dynatus.internal.testing.Engines;
import io.dynatus.spring.shelter.Owner;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.CommandLineRunner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.availability.AvailabilityChangeEvent;
import org.springframework.boot.availability.ReadinessState;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.event.EventListener;
import org.springframework.context.support.GenericApplicationContext;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.ResourceNotFoundException;

/** When the sync runs, and what its failure does. */
@ExtendWith(OutputCaptureExtension.class)
class StartTest {
    private final List<String> seen = new CopyOnWriteArrayList<>();

    @Configuration(proxyBeanMethods = false)
    static class Witness {
        private final Consumer<String> seen;

        Witness(Consumer<String> seen) {
            this.seen = seen;
        }

        @Bean
        String early(Dynatus dynatus) {
            seen.accept("bean, synced: " + dynatus.report().isPresent());
            return "";
        }

        @EventListener
        void on(DynatusSyncEvent event) {
            seen.accept("sync: " + event.report().sync());
        }

        @EventListener
        void on(ApplicationReadyEvent event) {
            seen.accept("ready");
        }

        @EventListener
        void on(AvailabilityChangeEvent<ReadinessState> event) {
            seen.accept(event.getState().name());
        }
    }

    private SpringApplicationBuilder witnessed() {
        return Apps.app(Witness.class)
                .initializers(
                        context -> context.getBeanFactory().registerSingleton("seen", (Consumer<String>) seen::add));
    }

    @Test
    void runsFirstAtTheReadyEventBeforeTrafficIsAccepted() {
        try (ConfigurableApplicationContext context = witnessed().run()) {
            assertThat(seen).containsExactly("bean, synced: false", "sync: true", "ready", "ACCEPTING_TRAFFIC");
            assertThat(Apps.report(context).migrated().get(0).source()).isEqualTo("dynamo/pets.json");
        }
    }

    @Test
    void runsBeforeOtherBeansWhenAskedTo() {
        witnessed().run("--dynatus.run-at=startup").close();

        assertThat(seen).containsExactly("bean, synced: true", "sync: true", "ready", "ACCEPTING_TRAFFIC");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ready", "startup"})
    void runsOnceDespiteLazinessAndChildContexts(String runAt) {
        SpringApplicationBuilder parent =
                witnessed().properties("spring.main.lazy-initialization=true", "dynatus.run-at=" + runAt);
        parent.child(Apps.Minimal.class).web(WebApplicationType.NONE).run();
        parent.context().close();

        assertThat(seen).containsOnlyOnce("sync: true");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ready", "startup"})
    void aFailureIsPublishedExplainedAndStopsTheApplication(String runAt, CapturedOutput output) {
        assertThatThrownBy(() -> witnessed().run("--dynatus.locations=classpath:broken/", "--dynatus.run-at=" + runAt))
                .isInstanceOf(DynatusException.class);

        assertThat(seen).contains("sync: false").doesNotContain("ACCEPTING_TRAFFIC", "ready");
        assertThat(output)
                .contains(
                        "APPLICATION FAILED TO START",
                        "broken/pets.json, line 2",
                        "Did you mean \"KeySchema\"?",
                        "dynatus.fail-on-error=false");
    }

    @Test
    void aPlanIsLoggedAndValidationFails(CapturedOutput output) {
        Apps.app().run("--dynatus.mode=plan").close();

        assertThat(output).contains("+ create table: id (S) HASH");
        assertThatThrownBy(() -> Apps.app().run("--dynatus.mode=validate")).hasMessageContaining("not up to date");
    }

    @Test
    void keepsEmbeddedDataOnDisk(@TempDir Path folder) {
        for (SyncReport.Action action : List.of(SyncReport.Action.CREATE, SyncReport.Action.NOOP)) {
            try (ConfigurableApplicationContext context = Apps.app()
                    .run(
                            "--dynatus.endpoint=",
                            "--dynatus.table-prefix=",
                            "--dynatus.embedded.enabled=true",
                            "--dynatus.embedded.path=" + folder)) {
                assertThat(Apps.report(context).migrated().get(0).action()).isEqualTo(action);
            }
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Rekeying {
        @Bean
        ItemMapper names() {
            return ItemMapper.of("pets", pet -> {
                pet.put("name", pet.get("id"));
                return pet;
            });
        }

        @Bean
        TableDefinition owners() {
            return TableDefinition.fromBean("owners", Owner.class);
        }
    }

    @Test
    void takesDefinitionsAndMappersFromBeansAndValuesFromTheEnvironment() {
        String prefix = Apps.prefix();
        DynamoDbClient client = BlockingClient.over(Engines.client(Apps.ENDPOINT));
        Apps.app()
                .run("--dynatus.table-prefix=" + prefix, "--spring.application.name=shelter")
                .close();
        client.putItem(put -> put.tableName(prefix + "pets").item(Map.of("id", AttributeValue.fromS("rex"))));
        Apps.app(Rekeying.class)
                .run(
                        "--dynatus.table-prefix=" + prefix,
                        "--dynatus.locations=classpath:rekeyed/*.yaml",
                        "--dynatus.on-key-change=copy")
                .close();

        assertThat(client.scan(scan -> scan.tableName(prefix + "pets")).items())
                .containsExactly(Map.of("id", AttributeValue.fromS("rex"), "name", AttributeValue.fromS("rex")));
        assertThat(client.listTagsOfResource(
                                list -> list.resourceArn(client.describeTable(table -> table.tableName(prefix + "pets"))
                                        .table()
                                        .tableArn()))
                        .tags())
                .extracting(tag -> tag.value())
                .containsExactly("shelter");
        assertThat(client.listTables().tableNames()).contains(prefix + "owners");
    }

    @Test
    void warnsOfTablesThatSpringCloudAwsWillNotFind(CapturedOutput output) {
        Apps.app()
                .run("--spring.cloud.aws.dynamodb.table-suffix=_dev", "--dynatus.table-suffix=_dev")
                .close();
        assertThat(output).doesNotContain("will not find");

        Apps.app().run("--spring.cloud.aws.dynamodb.table-suffix=_dev").close();
        assertThat(output).contains("DynamoDbTemplate will not find", "dynatus.table-suffix=_dev");
    }

    @Test
    void anUnknownPropertyWarnsWithTheNearestName(CapturedOutput output) {
        Apps.app()
                .run(
                        "--dynatus.on-key-chnage=copy",
                        "--dynatus.lockLease=5s",
                        "--DYNATUS_PLACEHOLDERS_ANY=1",
                        "--dynatus.locations[0]=classpath:dynamo/",
                        "--dynatus.embeded.path=x")
                .close();

        assertThat(output.getAll().lines().filter(line -> line.contains("There is no property")))
                .hasSize(2);
        assertThat(output).contains("Did you mean dynatus.on-key-change?", "Did you mean dynatus.embedded.path?");
    }

    @ParameterizedTest
    @ValueSource(strings = {"dynatus.mod=plan", "dynatus.mdoe=apply", "DYNATUS_RUN_MODE=validate", "dynatos.mode=plan"})
    void aNearMissOfTheModeStopsTheStart(String property) {
        assertThatThrownBy(() -> Apps.app().run("--" + property, "--dynatus.fail-on-error=false"))
                .rootCause()
                .hasMessageContaining("Rename the property to dynatus.mode");
    }

    @ParameterizedTest
    @CsvSource({"runner,pets,ready,true", "bean,pets,ready,true", "runner,other,ready,false", "bean,other,startup,false"
    })
    void usingADeclaredTableTooEarlyIsExplained(
            String user, String table, String runAt, boolean explained, CapturedOutput output) {
        String prefix = Apps.prefix();
        Runnable use = () -> Engines.client(Apps.ENDPOINT)
                .describeTable(describe -> describe.tableName(prefix + table))
                .join();
        ApplicationContextInitializer<GenericApplicationContext> early =
                context -> context.registerBean(CommandLineRunner.class, () -> {
                    if (user.equals("bean")) {
                        use.run();
                    }
                    return arguments -> use.run();
                });

        assertThatThrownBy(() -> Apps.app()
                        .initializers(early)
                        .run("--dynatus.table-prefix=" + prefix, "--dynatus.run-at=" + runAt))
                .hasRootCauseInstanceOf(ResourceNotFoundException.class);
        assertThat(output.getAll().contains("Set dynatus.run-at=startup")).isEqualTo(explained);
    }
}
