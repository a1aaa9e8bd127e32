package io.dynatus.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.dynatus.Dynatus;
import io.dynatus.change.Apply;
import io.dynatus.change.Backfill;
import io.dynatus.change.Change;
import io.dynatus.change.TableNames;
import io.dynatus.spring.internal.actuate.DynatusHealthIndicator;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.availability.ApplicationAvailability;
import org.springframework.boot.availability.ApplicationAvailabilityBean;
import org.springframework.boot.availability.ReadinessState;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.Status;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Profile;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

@Timeout(120)
class BackgroundChangeTest {
    /** A bean that holds the change up until it is opened. */
    static class Gate implements AutoCloseable {
        final CountDownLatch reached = new CountDownLatch(1);
        final CountDownLatch open = new CountDownLatch(1);
        volatile boolean refuses;
        volatile boolean isInUse;
        volatile boolean wasClosedInUse;

        void pass(Backfill backfill) throws InterruptedException {
            isInUse = true;
            try {
                reached.countDown();
                open.await();
                backfill.run("pets", pet -> {
                    if (refuses && pet.containsValue(AttributeValue.fromS("p0"))) {
                        throw new IllegalStateException("refused");
                    }
                    pet.put("checked", AttributeValue.fromBool(true));
                    return pet;
                });
            } finally {
                isInUse = false;
            }
        }

        @Override
        public void close() {
            wasClosedInUse = isInUse;
        }
    }

    @Profile("background")
    @Change(id = "fill", order = "1")
    static class Fill {
        @Apply
        void apply(DynamoDbClient client, TableNames names) {
            for (String id : new String[] {"p0", "p1", "p2"}) {
                client.putItem(
                        put -> put.tableName(names.tableName("pets")).item(Map.of("id", AttributeValue.fromS(id))));
            }
        }
    }

    @Profile("takes-a-bean")
    @Change(id = "check", order = "2", background = true)
    static class TakesABean {
        @Apply
        void apply(Backfill backfill, Gate gate) throws InterruptedException {
            gate.pass(backfill);
        }
    }

    @Profile("is-a-bean")
    @Change(id = "check", order = "2", background = true)
    record IsABean(Gate gate) {
        @Apply
        void apply(Backfill backfill) throws InterruptedException {
            gate.pass(backfill);
        }
    }

    @ImportAutoConfiguration(DynatusActuatorAutoConfiguration.class)
    @Import({Gate.class, Fill.class, IsABean.class, SimpleMeterRegistry.class, ApplicationAvailabilityBean.class})
    static class Service {}

    private static SpringApplicationBuilder app(String kind) {
        DynatusCustomizer noBean = builder -> builder.changes(TakesABean.class);
        return Apps.app().sources(Service.class).profiles("background", kind).initializers(context -> {
            if (kind.equals("takes-a-bean")) {
                context.getBeanFactory().registerSingleton("noBean", noBean);
            }
        });
    }

    private static double meter(ApplicationContext context, String name) {
        return context.getBean(MeterRegistry.class)
                .get("dynatus.background." + name)
                .tag("change", "check")
                .gauge()
                .value();
    }

    private static void awaitMeter(ApplicationContext context, String name) {
        await().atMost(Duration.ofMinutes(1)).until(() -> meter(context, name) == 1);
    }

    private static ConfigurableApplicationContext start(String kind, String runAt, Path folder) {
        return app(kind)
                .run(
                        "--dynatus.run-at=" + runAt,
                        "--dynatus.endpoint=",
                        "--dynatus.embedded.enabled=true",
                        "--dynatus.embedded.path=" + folder.resolve("pets.db"),
                        "--dynatus.table-prefix=app_",
                        "--dynatus.lock-lease=1h");
    }

    /** The lease outlasts the test, so each start gets the lock only if the one before has released it. */
    @Test
    void isReadyAtOnceAndHandsOverWhenClosed(@TempDir Path folder) throws InterruptedException {
        for (String kind : List.of("takes-a-bean", "is-a-bean")) {
            for (String runAt : List.of("ready", "startup")) {
                Gate gate;
                try (ConfigurableApplicationContext context = start(kind, runAt, folder)) {
                    gate = context.getBean(Gate.class);
                    gate.reached.await();

                    assertThat(context.getBean(ApplicationAvailability.class).getReadinessState())
                            .as("%s, at %s", kind, runAt)
                            .isEqualTo(ReadinessState.ACCEPTING_TRAFFIC);
                    assertThat(meter(context, "applied")).isZero();
                }
                assertThat(gate.wasClosedInUse).as("%s, at %s", kind, runAt).isFalse();
            }
        }

        try (ConfigurableApplicationContext context = start("is-a-bean", "ready", folder)) {
            context.getBean(Gate.class).open.countDown();
            awaitMeter(context, "applied");
        }
    }

    @Test
    void aPauseAndAFailureShowInMetersAndHealthWhichStaysUp() throws InterruptedException {
        try (ConfigurableApplicationContext context = app("is-a-bean").run()) {
            Dynatus dynatus = context.getBean(Dynatus.class);
            Gate gate = context.getBean(Gate.class);
            gate.reached.await();

            dynatus.pause("check").join();
            awaitMeter(context, "paused");
            assertUpWith(context, "paused=true");

            gate.refuses = true;
            dynatus.resume("check").join();
            gate.open.countDown();
            awaitMeter(context, "failed");
            assertUpWith(context, "state=failed, paused=false, error=");
            assertThat(meter(context, "items.read")).isEqualTo(3);
            assertThat(meter(context, "items.failed")).isEqualTo(1);
            assertThat(meter(context, "pass")).isPositive();
            assertThat(meter(context, "rate")).isZero();
            assertThat(meter(context, "time.left")).isNaN();
        }
    }

    private static void assertUpWith(ApplicationContext context, String detail) {
        Health health = context.getBean(DynatusHealthIndicator.class).health();
        assertThat(health.getStatus()).isEqualTo(Status.UP);
        assertThat(health.getDetails().get("backgroundChanges")).asString().contains("check=", detail);
    }
}
