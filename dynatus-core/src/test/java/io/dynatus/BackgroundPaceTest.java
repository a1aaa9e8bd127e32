package io.dynatus;

import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.item;
import static io.dynatus.support.Samples.users;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.change.Apply;
import io.dynatus.change.Backfill;
import io.dynatus.change.Change;
import io.dynatus.support.Refusals;
import io.dynatus.support.Rig;
import io.dynatus.support.Wire;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.ScanRequest;
import software.amazon.awssdk.services.dynamodb.model.UpdateItemRequest;

/** How hard a background change works on a table whose calls each take a tenth of a second. */
@Timeout(120)
class BackgroundPaceTest {
    private static final int ITEMS = 120;
    private static final Duration CALL = Duration.ofMillis(100);

    @AutoClose
    final Rig rig = Rig.emulator();

    private final AtomicInteger atOnce = new AtomicInteger();
    private final AtomicInteger mostAtOnce = new AtomicInteger();
    private final Wire wire = rig.wire().with(this::slowly);

    interface Settings {
        Backfill on(Backfill backfill);
    }

    @Change(id = "add-plan", order = "1", background = true)
    static class AddPlan {
        @Apply
        void apply(Backfill backfill, Settings settings) {
            settings.on(backfill).run("users", user -> {
                user.putAll(item("plan", "free"));
                return user;
            });
        }
    }

    private Object slowly(DynamoDbRequest request, Wire.Handler next) {
        if (request instanceof ScanRequest || request instanceof UpdateItemRequest) {
            mostAtOnce.accumulateAndGet(atOnce.incrementAndGet(), Math::max);
            try {
                rig.time.sleep(CALL.toNanos());
            } catch (InterruptedException e) {
                throw new AssertionError(e);
            } finally {
                atOnce.decrementAndGet();
            }
        }
        return next.answer(request);
    }

    private void run(Settings settings) {
        rig.given(users());
        rig.put(
                "users",
                IntStream.range(0, ITEMS).mapToObj(i -> item("id", "u" + i)).toList());
        inSync(rig.run(rig.builder(wire, users())
                .backgroundChanges(BackgroundChanges.WAIT)
                .changes(AddPlan.class)
                .dependency(settings)));
        assertThat(rig.items("users")).hasSize(ITEMS).allMatch(user -> user.containsKey("plan"));
    }

    @Test
    void byDefaultItLeavesMostConnectionsFree() {
        run(backfill -> backfill.segments(8));

        assertThat(mostAtOnce).hasValue(23);
    }

    @Test
    void withNoLimitItUsesEveryConnection() {
        run(backfill -> backfill.segments(8).capacityPerSecond(0));

        assertThat(mostAtOnce).hasValueBetween(50, 50 + 8);
    }

    @Test
    void withNoLimitEachOfSeveralSegmentsReadsLargePages() {
        run(backfill -> backfill.segments(2).capacityPerSecond(0));

        assertThat(wire.requests())
                .filteredOn(ScanRequest.class::isInstance)
                .extracting("limit")
                .containsOnly(1_000);
    }

    @Test
    void itHalvesItsRateOnceAWriteIsThrottled() {
        List<Duration> writes = new CopyOnWriteArrayList<>();
        wire.with((request, next) -> {
                    if (request instanceof UpdateItemRequest) {
                        writes.add(rig.time.elapsed());
                    }
                    return next.answer(request);
                })
                .once(Wire.nth(60, UpdateItemRequest.class::isInstance), (request, next) -> {
                    throw Refusals.of("ProvisionedThroughputExceededException", "Rate exceeded");
                });

        run(backfill -> backfill.capacityPerSecond(100));

        assertThat(writes.get(110).minus(writes.get(70)))
                .as("40 writes, which took 0.4 s before")
                .isGreaterThan(Duration.ofMillis(700));
    }
}
