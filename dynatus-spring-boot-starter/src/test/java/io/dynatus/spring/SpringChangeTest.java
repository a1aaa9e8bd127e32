package io.dynatus.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import io.dynatus.Dynatus;
import io.dynatus.SyncReport;
import io.dynatus.internal.dynamodb.connection.Endpoints;
import io.dynatus.internal.testing.Engines;
import io.dynatus.spring.changes.Changes;
import jakarta.servlet.Filter;
import org.junit.jupiter.api.Test;
import org.springframework.aot.generate.GenerationContext;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.TypeReference;
import org.springframework.aot.hint.predicate.RuntimeHintsPredicates;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;

class SpringChangeTest {
    private static final String DEFAULT = "[5, fallback, false, 1, true] bean";

    private static String logOf(SpringApplicationBuilder app, String... arguments) {
        try (ConfigurableApplicationContext context =
                app.properties("batch.size=5").run(arguments)) {
            return context.getBean(StringBuilder.class).toString();
        }
    }

    @Test
    void runsScannedChangesAndBeansAndHonoursProfiles() {
        assertThat(logOf(Apps.app(Changes.class))).isEqualTo(DEFAULT);
        assertThat(logOf(Apps.app(Changes.class).profiles("demo"))).isEqualTo(DEFAULT + " demo");
        assertThat(logOf(Apps.app(Changes.class), "--dynatus.change-packages=")).isEqualTo(" bean");
    }

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    static class Web {
        @Bean
        Filter filter(Dynatus dynatus, StringBuilder log) {
            log.append(
                    " filter, synced: " + dynatus.report().map(SyncReport::sync).orElse(false));
            return (request, response, chain) -> chain.doFilter(request, response);
        }
    }

    @Test
    void createsBeansForChangesBeforeTheWebServerWithoutDeadlock() {
        assertThat(logOf(
                        Apps.app(Changes.class, Web.class).web(WebApplicationType.SERVLET),
                        "--dynatus.run-at=startup",
                        "--dynatus.change-packages=io.dynatus.spring.changes"))
                .isEqualTo(DEFAULT + " filter, synced: true");
    }

    @Test
    void anUnresolvableParameterFailsBeforeAnyTableIsMade() {
        String prefix = Apps.prefix();

        assertThatThrownBy(() -> Apps.app(Changes.class).run("--dynatus.table-prefix=" + prefix))
                .hasMessageContaining("nothing is named \"batch.size\"");
        assertThat(Engines.client(Apps.ENDPOINT).listTables().join().tableNames())
                .noneMatch(name -> name.startsWith(prefix));
        assertThatThrownBy(() -> Apps.app().run("--dynatus.change-packages=no.such"))
                .rootCause()
                .hasMessageContaining("no such package");
    }

    @Configuration(proxyBeanMethods = false)
    static class TwoClients {
        @Bean
        DynamoDbAsyncClient main() {
            return Apps.client(() -> {});
        }

        @Bean
        DynamoDbAsyncClient archive() {
            return Endpoints.local(Apps.ENDPOINT, DynamoDbAsyncClient.builder())
                    .region(Region.EU_WEST_1)
                    .build();
        }
    }

    @Test
    void targetsComeFromProperties() {
        assertThat(logOf(
                        Apps.app(TwoClients.class, Changes.class).profiles("archive"),
                        "--dynatus.targets.archive.client=archive",
                        "--dynatus.targets.archive.locations=classpath:rekeyed/",
                        "--dynatus.targets.archive.table-prefix=old_",
                        "--dynatus.targets.archive.properties.years=7"))
                .isEqualTo(DEFAULT + " [old_pets, true, 7]");
    }

    @Test
    void aStartRunsTheChangeFilesOfEachTarget() {
        try (ConfigurableApplicationContext context = Apps.app(TwoClients.class)
                .run(
                        "--dynatus.change-locations=classpath:pet-changes/",
                        "--dynatus.targets.archive.client=archive",
                        "--dynatus.targets.archive.locations=classpath:rekeyed/",
                        "--dynatus.targets.archive.table-prefix=" + Apps.prefix(),
                        "--dynatus.targets.archive.change-locations=classpath:archive-changes/")) {
            assertThat(Apps.report(context).changes())
                    .extracting(change -> change.id() + " " + change.state())
                    .usingElementComparator(String.CASE_INSENSITIVE_ORDER)
                    .containsExactlyInAnyOrder("adopt-by-file applied", "mark-archived applied");
        }
    }

    @Test
    void contributesHintsAheadOfTime() {
        try (AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext(Changes.class)) {
            GenerationContext generation = mock(GenerationContext.class);
            RuntimeHints hints = new RuntimeHints();
            when(generation.getRuntimeHints()).thenReturn(hints);
            new DynatusAotProcessor()
                    .processAheadOfTime(context.getBeanFactory())
                    .applyTo(generation, null);

            assertThat(hints)
                    .matches(RuntimeHintsPredicates.resource().forResource("dynamo/nested/pets.json"))
                    .matches(RuntimeHintsPredicates.resource().forResource("dynamo-changes/0002-add-plan.yaml"))
                    .matches(RuntimeHintsPredicates.reflection()
                            .onType(TypeReference.of(Changes.class.getName() + "$Scanned"))
                            .withMemberCategory(MemberCategory.INVOKE_DECLARED_METHODS));
        }
    }
}
