package io.dynatus.internal.dynamodb.scan;

import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.internal.dynamodb.call.Deadline;
import io.dynatus.support.VirtualTime;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ThrottleTest {
    private final VirtualTime time = new VirtualTime();

    /** Takes one unit after another for so long, and returns how many it got. */
    private int unitsIn(Throttle throttle, int seconds) {
        Duration end = time.elapsed().plusSeconds(seconds);
        int units = 0;
        for (; time.elapsed().compareTo(end) < 0; units++) {
            throttle.take(1);
        }
        return units;
    }

    @Test
    void halvesWhenThrottledAndRecoversGradually() {
        Throttle throttle = new Throttle(new Deadline(time, Duration.ofHours(1)), 40);
        assertThat(unitsIn(throttle, 2)).isBetween(79, 82);

        throttle.slowDown();
        throttle.slowDown();

        assertThat(unitsIn(throttle, 1)).isBetween(19, 23);
        assertThat(unitsIn(throttle, 7)).isBetween(190, 230);
        assertThat(unitsIn(throttle, 2)).isBetween(78, 82);
    }

    @Test
    void afterAGapItMakesUpForHalfASecondOrGoesOnEvenly() {
        Deadline deadline = new Deadline(time, Duration.ofHours(1));
        Throttle makingUp = new Throttle(deadline, 40, Throttle.MAKING_UP);
        Throttle even = new Throttle(deadline, 40, Throttle.EVENLY);
        time.skip(Duration.ofSeconds(10));

        assertThat(unitsIn(makingUp, 1)).isBetween(60, 62);
        assertThat(unitsIn(even, 1)).isBetween(40, 42);
    }

    @Test
    void withNoLimitItSlowsDownFromWhatItUsed() {
        Throttle throttle = new Throttle(new Deadline(time, Duration.ofHours(1)), 0);
        throttle.take(100);

        throttle.slowDown();

        assertThat(unitsIn(throttle, 1)).isBetween(48, 56);
    }
}
