package io.dynatus.simulation;

import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.users;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.Dynatus;
import io.dynatus.change.Apply;
import io.dynatus.change.Backfill;
import io.dynatus.change.Change;
import io.dynatus.internal.dynamodb.call.Workers;
import io.dynatus.support.Rig;
import io.dynatus.support.Wire;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import software.amazon.awssdk.core.exception.SdkClientException;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.UpdateItemRequest;

/**
 * A background change among live writers, kills, freezes, pauses and deploys. A seed fixes the events, but not the order of
 * the threads. {@code -Dsimulations=N} runs more seeds, and {@code -DfirstSimulation=N} others.
 */
@Timeout(120)
class LiveBackfillTest {
    private static final String ID = "merge-credit";
    private static final Duration LEASE = Duration.ofSeconds(4);
    private static final int EVENTFUL_SECONDS = 25;

    @AutoClose
    final Rig rig = Rig.emulator();

    private final List<Instance> fleet = new ArrayList<>();
    private final List<String> story = new ArrayList<>();
    private Class<?> release = Merge.class;

    private record Instance(Dynatus dynatus, Wire wire, AtomicLong frozenUntil) {}

    @Change(id = ID, order = "1", background = true)
    static class Merge {
        @Apply
        void apply(Backfill backfill) {
            backfill.capacityPerSecond(8).segments(2).run("users", LiveBackfillTest::merged);
        }
    }

    @Change(id = ID, order = "1", background = true)
    static class Edited {
        @Apply
        void apply(Backfill backfill) {
            backfill.capacityPerSecond(8).segments(2).run("users", user -> {
                user.put("currency", AttributeValue.fromS("EUR"));
                return merged(user);
            });
        }
    }

    private static Map<String, AttributeValue> merged(Map<String, AttributeValue> user) {
        user.put("balance", AttributeValue.fromN(Long.toString(LiveWriters.worth(user))));
        user.remove("credit");
        return user;
    }

    static LongStream seeds() {
        long first = Long.getLong("firstSimulation", 1);
        return LongStream.range(first, first + Long.getLong("simulations", 4));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noWriteIsLostAndAppliedIsTrue(long seed) throws InterruptedException {
        Random random = new Random(new Random(seed).nextLong());
        rig.given(users());
        LiveWriters writers = new LiveWriters(rig, random.nextLong());
        story.add("Seed " + seed);
        fleet.add(start(writers));
        fleet.add(start(writers));

        for (int second = 0; !isApplied(); second++) {
            assertThat(second).as("seconds without an end, after %s", story).isLessThan(300);
            writers.writeAnywhere();
            if (second < EVENTFUL_SECONDS && random.nextInt(3) == 0) {
                story.add(second + " s: " + event(random, writers));
            } else if (second == EVENTFUL_SECONDS) {
                resume();
            }
            rig.time.sleep(Duration.ofSeconds(1).toNanos());
        }
        assertTable(writers);
        // Frozen instances wake up, and send what they had in hand.
        while (fleet.stream().anyMatch(instance -> instance.frozenUntil().get() >= rig.time.nanos())) {
            rig.time.sleep(Duration.ofSeconds(2).toNanos());
        }
        fleet.forEach(instance -> instance.dynatus().close());
        assertTable(writers);
    }

    private void assertTable(LiveWriters writers) {
        boolean edited = rig.row("history", "change#" + ID).containsKey("edits");
        synchronized (writers) {
            var users = rig.items("users");
            assertThat(users.stream()
                            .collect(Collectors.toMap(user -> user.get("id").s(), LiveWriters::worth)))
                    .as("the acknowledged writes, after %s", story)
                    .isEqualTo(writers.acknowledged());
            assertThat(users.stream()
                            .filter(user -> user.containsKey("credit") || (edited && !user.containsKey("currency"))))
                    .as("the items that lack the applied change, after %s", story)
                    .isEmpty();
        }
    }

    private boolean isApplied() {
        return rig.row("history", "change#" + ID).get("state").s().equals("applied");
    }

    private String event(Random random, LiveWriters writers) {
        int index = random.nextInt(fleet.size());
        Instance instance = fleet.get(index);
        return switch (random.nextInt(7)) {
            case 0 -> {
                instance.wire().dying(Wire.nth(1 + random.nextInt(4), request -> true), random.nextBoolean());
                fleet.set(index, start(writers));
                yield "kill " + index;
            }
            case 1 -> {
                int seconds = 2 + random.nextInt(10);
                instance.frozenUntil()
                        .set(rig.time.nanos() + Duration.ofSeconds(seconds).toNanos());
                yield "freeze " + index + " for " + seconds + " s";
            }
            case 2 -> {
                operator().pause(ID).exceptionally(this::requireApplied).join();
                yield "pause";
            }
            case 3 -> {
                instance.dynatus().close();
                fleet.set(index, start(writers));
                yield "deploy to " + index;
            }
            case 4 -> {
                release = Edited.class;
                instance.dynatus().close();
                fleet.set(index, start(writers));
                yield "deploy the edit to " + index;
            }
            default -> {
                resume();
                yield "resume";
            }
        };
    }

    private void resume() {
        operator().resume(ID).exceptionally(this::requireApplied).join();
    }

    private Void requireApplied(Throwable refusal) {
        assertThat(refusal).hasMessageContaining("is applied already");
        return null;
    }

    private Dynatus operator() {
        return rig.start(rig.builder(users()));
    }

    private Instance start(LiveWriters writers) {
        AtomicLong frozenUntil = new AtomicLong(-1);
        Wire wire = rig.wire().with((request, next) -> {
            sleepUntil(frozenUntil.get());
            if (request instanceof UpdateItemRequest update
                    && update.tableName().endsWith("users")) {
                // On a thread of its own, since a write that is interrupted may land and not be acknowledged.
                CompletableFuture.runAsync(
                                () -> writers.raceFor(update.key().get("id").s()), Workers::start)
                        .join();
            }
            return next.answer(request);
        });
        Dynatus dynatus = rig.start(rig.builder(wire, users()).lockLease(LEASE).changes(release));
        inSync(dynatus.sync().join());
        return new Instance(dynatus, wire, frozenUntil);
    }

    private void sleepUntil(long nanos) {
        try {
            if (nanos > rig.time.nanos()) {
                rig.time.sleep(nanos - rig.time.nanos());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw SdkClientException.create("Interrupted", e);
        }
    }
}
