package io.dynatus.internal.dynamodb.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** An ending is a checkpoint. One that passed an unfinished page would skip that page's items for good. */
@Timeout(60)
class InOrderTest {
    private final List<String> endings = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Boolean> secondWorked = new CompletableFuture<>();
    private final CompletableFuture<Boolean> secondEnded = new CompletableFuture<>();

    /** The first piece goes on only once the second has had its chance to end too early. */
    private void runBoth(Runnable restOfFirst) {
        try (InOrder pieces = new InOrder()) {
            pieces.start(
                    () -> {
                        secondWorked.join();
                        secondEnded
                                .completeOnTimeout(false, 100, TimeUnit.MILLISECONDS)
                                .join();
                        restOfFirst.run();
                    },
                    () -> endings.add("first"));
            pieces.start(() -> secondWorked.complete(true), () -> {
                endings.add("second");
                secondEnded.complete(true);
            });
            pieces.awaitAllBut(0);
        }
    }

    @Test
    void aQuickPieceEndsAfterASlowEarlierOne() {
        runBoth(() -> {});

        assertThat(endings).containsExactly("first", "second");
    }

    @Test
    void noPieceEndsAfterOneThatFailed() {
        assertThatThrownBy(() -> runBoth(() -> {
                    throw new IllegalStateException("broken");
                }))
                .hasMessage("broken");

        assertThat(endings).isEmpty();
    }
}
