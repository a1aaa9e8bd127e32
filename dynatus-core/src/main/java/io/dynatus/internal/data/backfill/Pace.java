package io.dynatus.internal.data.backfill;

import io.dynatus.internal.dynamodb.scan.Scan;
import io.dynatus.internal.dynamodb.scan.Throttle;
import java.time.Duration;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/**
 * How hard a backfill works on its table.
 *
 * @param unitsPerSecond 0 for no limit
 * @param writers how many items it works on at once
 * @param largestPage in items
 * @param unitsKept for how long it may save up the units that it does not use
 */
record Pace(int unitsPerSecond, int writers, int largestPage, Duration unitsKept) {
    /** Small, so that checkpoints are frequent and an item is still fresh when its turn comes. */
    private static final int SMALL_PAGE = 100;

    /** Pages grow only while they are quick, and one that waits behind those of other segments never is. */
    private static final int LARGE_PAGE = 1_000;

    /** As many as the SDK's default client has connections. Any other call gets the next one that is free. */
    private static final int MOST_WRITERS = 50;

    private static final int CALLS_BESIDE_THE_APPLICATION = 23;

    /** At 40 ms each. */
    private static final int CALLS_PER_SECOND_AND_CONNECTION = 25;

    static Pace of(BackfillSettings settings, boolean background, TableDescription table) {
        int rate = settings.unitsPerSecond(background, table);
        if (!background || rate == 0) {
            return new Pace(rate, MOST_WRITERS, Scan.LARGEST_PAGE, Throttle.MAKING_UP);
        }
        if (settings.capacity().isEmpty()) {
            // Parsing a large page, or a burst of writes, would hold up the application's calls on the same client.
            return new Pace(rate, CALLS_BESIDE_THE_APPLICATION, SMALL_PAGE, Throttle.EVENLY);
        }
        int needed = Math.min(MOST_WRITERS, rate / CALLS_PER_SECOND_AND_CONNECTION);
        return new Pace(rate, Math.max(CALLS_BESIDE_THE_APPLICATION, needed), Scan.LARGEST_PAGE, Throttle.MAKING_UP);
    }

    /** Scans and writes together. Where the writers use every connection, scans queue for one in the client. */
    int calls(int segments) {
        return writers == MOST_WRITERS ? writers + segments : writers;
    }

    /** With a limit, the first pages of all segments together are no more than a second's work. */
    int firstPage(int segments, boolean background) {
        if (unitsPerSecond > 0) {
            return Math.min(SMALL_PAGE, Math.max(1, unitsPerSecond / segments));
        }
        return background && segments > 1 ? LARGE_PAGE : SMALL_PAGE;
    }
}
