package io.dynatus.internal.dynamodb.call;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Time, replaceable so that tests need not wait. */
public interface Time {

    Time SYSTEM = new Time() {
        @Override
        public long nanos() {
            return System.nanoTime();
        }

        @Override
        public void sleep(long nanos) throws InterruptedException {
            TimeUnit.NANOSECONDS.sleep(nanos);
        }
    };

    /** A monotonic reading. Nothing that decides anything uses the wall clock. */
    long nanos();

    void sleep(long nanos) throws InterruptedException;

    default Duration since(long nanos) {
        return Duration.ofNanos(nanos() - nanos);
    }
}
