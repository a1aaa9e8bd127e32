package io.dynatus;

import static io.dynatus.support.Samples.errorOf;
import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.item;
import static io.dynatus.support.Samples.jvm;
import static io.dynatus.support.Samples.users;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.change.Apply;
import io.dynatus.change.Change;
import io.dynatus.change.TableNames;
import io.dynatus.change.Transaction;
import io.dynatus.internal.testing.Engines;
import io.dynatus.support.Engine;
import io.dynatus.support.Rig;
import io.dynatus.support.Samples;
import io.dynatus.support.Wire;
import java.io.IOException;
import java.net.URI;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.core.exception.SdkClientException;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.TransactWriteItemsRequest;

/** A change that counts up, so that any repeat or loss shows. */
class ExactlyOnceTest {
    private static final Set<Map<String, AttributeValue>> ONCE = Set.of(item("id", "counter", "n", 1));

    @AutoClose
    final Rig rig = Rig.aws();

    @Change(id = "count", order = "1")
    record Transactional(Runnable meanwhile) {
        @Apply
        void apply(Transaction transaction, TableNames names) {
            transaction.update(update -> update.tableName(names.tableName("users"))
                    .key(item("id", "counter"))
                    .updateExpression("ADD n :one")
                    .expressionAttributeValues(item(":one", 1)));
            meanwhile.run();
        }
    }

    @Change(id = "count", order = "1")
    static class Direct {
        @Apply
        void apply(DynamoDbClient client, TableNames names) {
            client.updateItem(update -> update.tableName(names.tableName("users"))
                    .key(item("id", "counter"))
                    .updateExpression("ADD n :one")
                    .expressionAttributeValues(item(":one", 1)));
        }
    }

    private static Dynatus.Builder counting(Rig world, Wire wire, Class<?> change) {
        return world.builder(wire, users()).changes(change).dependency((Runnable) () -> {});
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void withEightUnreliableInstances(int seed) {
        rig.race(8, i -> counting(rig, rig.wire().unreliable(seed * 100L + i), Transactional.class))
                .forEach(Samples::inSync);

        assertThat(rig.items("users")).isEqualTo(ONCE);
    }

    @Test
    void withEightInstancesAndNoTransaction() {
        rig.race(8, i -> counting(rig, rig.wire(), Direct.class)).forEach(Samples::inSync);

        assertThat(rig.items("users")).isEqualTo(ONCE);
    }

    @ParameterizedTest
    @CsvSource({"true,true", "true,false", "false,true", "false,false"})
    void withAStopAtEveryCall(boolean transactional, boolean lands) {
        Class<?> change = transactional ? Transactional.class : Direct.class;
        int call = 0;
        for (boolean died = true; died; ) {
            try (Rig world = Rig.emulator()) {
                Wire wire = world.wire();
                AtomicBoolean dead = wire.dying(Wire.nth(++call, any -> true), lands);
                world.run(counting(world, wire, change));
                died = dead.get();

                SyncReport next = world.run(counting(world, world.wire(), change));
                if (!transactional && !next.sync()) {
                    assertThat(errorOf(next)).contains("was interrupted");
                    Resolution verdict = world.items("users").isEmpty() ? Resolution.RETRY : Resolution.APPLIED;
                    next = world.run(counting(world, world.wire(), change).resolve("count", verdict));
                }
                inSync(next);
                assertThat(world.items("users")).as("call %d", call).isEqualTo(ONCE);
            }
        }
        assertThat(call).isGreaterThan(10);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void withALostReply(boolean tokenIsRemembered) {
        Wire wire = rig.wire()
                .with((request, next) -> next.answer(
                        !tokenIsRemembered && request instanceof TransactWriteItemsRequest transaction
                                ? transaction.copy(copy -> copy.clientRequestToken(null))
                                : request))
                .once(TransactWriteItemsRequest.class::isInstance, Wire::loseReply);

        assertThat(inSync(rig.run(counting(rig, wire, Transactional.class)))
                        .changes()
                        .get(0)
                        .state())
                .isEqualTo(SyncReport.State.APPLIED);
        assertThat(rig.items("users")).isEqualTo(ONCE);
    }

    /** The successor has no such change at first, so that only the lock check can stop the stalled owner. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void withAnOwnerThatPausedPastItsLease(boolean successorApplies) {
        AtomicBoolean paused = new AtomicBoolean();
        Wire wire = rig.wire().with((request, next) -> {
            if (paused.get()) {
                throw SdkClientException.create("paused");
            }
            return next.answer(request);
        });
        wire.before(TransactWriteItemsRequest.class::isInstance, () -> {
            paused.set(true);
            inSync(rig.run(
                    successorApplies
                            ? counting(rig, rig.wire(), Transactional.class)
                            : rig.builder(users()).changes(ChangeInjectionTest.Twin.class)));
            paused.set(false);
        });

        assertThat(errorOf(rig.run(counting(rig, wire, Transactional.class)))).contains("lock", "lost");
        assertThat(rig.items("users")).isEqualTo(successorApplies ? ONCE : Set.of());
    }

    /** Holds the lock with its change half done, until it is killed. */
    static final class Victim {
        public static void main(String[] arguments) {
            Runnable hang = () -> {
                System.out.println("holding");
                new Semaphore(0).acquireUninterruptibly();
            };
            Dynatus.builder(Engines.client(URI.create(arguments[0])))
                    .tablePrefix(arguments[1])
                    .definitions(users().definition())
                    .changes(Transactional.class)
                    .dependency(hang)
                    .build()
                    .sync()
                    .join();
        }
    }

    @Test
    void withARealKill() throws IOException, InterruptedException {
        try (Rig world = Rig.emulator()) {
            Process victim = jvm("-Xmx128m", Victim.class, Engine.ENDPOINT.toString(), world.prefix)
                    .start();
            try {
                assertThat(victim.inputReader(UTF_8).lines().anyMatch("holding"::equals))
                        .isTrue();
            } finally {
                victim.destroyForcibly().waitFor();
            }
            assertThat(world.row("lock", "lock")).isNotEmpty();

            inSync(world.run(counting(world, world.wire(), Transactional.class)));
            assertThat(world.items("users")).isEqualTo(ONCE);
        }
    }
}
