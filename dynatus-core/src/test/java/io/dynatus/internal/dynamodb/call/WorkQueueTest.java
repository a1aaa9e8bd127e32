package io.dynatus.internal.dynamodb.call;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class WorkQueueTest {
    private final CompletableFuture<Boolean> begun = new CompletableFuture<>();
    private final CompletableFuture<Boolean> released = new CompletableFuture<>();
    private final List<String> done = new CopyOnWriteArrayList<>();

    /** A list whose one item takes until the test releases it. */
    private Workers.Result<Boolean> slowList(WorkQueue queue) {
        Workers.Result<Boolean> list = Workers.compute(() -> {
            queue.forEach(List.of("slow"), item -> {
                begun.complete(true);
                released.join();
                done.add(item);
            });
            return true;
        });
        begun.join();
        return list;
    }

    @Test
    void aLaterListGetsTheThreadsThatAnEarlierOneLeavesFree() {
        try (WorkQueue queue = new WorkQueue(2)) {
            Workers.Result<Boolean> slow = slowList(queue);

            queue.forEach(List.of("a", "b"), done::add);
            released.complete(true);
            slow.get();

            assertThat(done).containsExactly("a", "b", "slow");
        }
    }

    @Test
    void aFailureStopsWhatIsQueuedAndLetsAnEarlierListEnd() {
        try (WorkQueue queue = new WorkQueue(2)) {
            Workers.Result<Boolean> slow = slowList(queue);

            assertThatThrownBy(
                            () -> queue.forEach(List.of("1", "x", "3"), item -> done.add("" + Integer.parseInt(item))))
                    .isInstanceOf(NumberFormatException.class);
            assertThatThrownBy(() -> queue.forEach(List.of("later"), done::add))
                    .isInstanceOf(NumberFormatException.class);
            released.complete(true);

            assertThat(slow.get()).isTrue();
            assertThat(done).containsExactly("1", "slow");
        }
    }

    @Test
    void closingInterruptsAnItemAndWaitsForIt() {
        AtomicBoolean cleanedUp = new AtomicBoolean();
        try (WorkQueue queue = new WorkQueue(1)) {
            Workers.Task waiter =
                    Workers.start(() -> assertThatThrownBy(() -> queue.forEach(List.of("endless", "never"), item -> {
                                done.add(item);
                                begun.complete(true);
                                try {
                                    new CountDownLatch(1).await();
                                } catch (InterruptedException e) {
                                    cleanedUp.set(true);
                                }
                            }))
                            .isInstanceOf(Stopped.class));
            begun.join();
            waiter.stop();
        }

        assertThat(cleanedUp).isTrue();
        assertThat(done).containsExactly("endless");
    }
}
