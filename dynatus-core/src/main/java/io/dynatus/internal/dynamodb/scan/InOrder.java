package io.dynatus.internal.dynamodb.scan;

import io.dynatus.internal.dynamodb.call.Workers;
import java.util.ArrayDeque;
import java.util.Deque;

/** Pieces of work that may run side by side, and that end in the order in which they began. Closing stops those left. */
final class InOrder implements AutoCloseable {
    private final Deque<Workers.Result<Boolean>> running = new ArrayDeque<>();

    /** The ending follows once the work and every earlier piece have succeeded. */
    void start(Runnable work, Runnable ending) {
        Workers.Result<Boolean> earlier = running.peekLast();
        running.add(Workers.compute(() -> {
            work.run();
            if (earlier != null) {
                earlier.get();
            }
            ending.run();
            return true;
        }));
    }

    /** Waits until only so many of the latest pieces are left. It throws if an earlier one has failed. */
    void awaitAllBut(int latest) {
        while (running.size() > latest) {
            running.element().get();
            running.remove();
        }
    }

    @Override
    public void close() {
        running.descendingIterator().forEachRemaining(Workers.Result::close);
    }
}
