package io.dynatus.internal.dynamodb.call;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import software.amazon.awssdk.services.dynamodb.model.DescribeContinuousBackupsRequest;
import software.amazon.awssdk.services.dynamodb.model.DescribeTimeToLiveRequest;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.ListTagsOfResourceRequest;
import software.amazon.awssdk.services.dynamodb.model.TagResourceRequest;
import software.amazon.awssdk.services.dynamodb.model.UpdateTableRequest;

/** Keeps the calls that AWS limits per second below those limits. */
public final class Pacing {

    private final Map<Class<?>, Window> windows;

    private Pacing(Map<Class<?>, Window> windows) {
        this.windows = windows;
    }

    public static Pacing none() {
        return new Pacing(Map.of());
    }

    public static Pacing forAws() {
        return new Pacing(Map.of(
                TagResourceRequest.class, new Window(5, Duration.ofMillis(1100)),
                ListTagsOfResourceRequest.class, new Window(10, Duration.ofMillis(1100)),
                DescribeTimeToLiveRequest.class, new Window(4, Duration.ofMillis(500)),
                DescribeContinuousBackupsRequest.class, new Window(10, Duration.ofMillis(1100)),
                UpdateTableRequest.class, new Window(5, Duration.ofMillis(500))));
    }

    void await(DynamoDbRequest request, Deadline deadline) {
        Window window = windows.get(request.getClass());
        long wait = window == null ? 0 : window.reserve(deadline.time().nanos());
        if (wait > 0) {
            deadline.sleep(Duration.ofNanos(wait), "pacing calls");
        }
    }

    boolean isRateLimited(DynamoDbRequest request) {
        return windows.containsKey(request.getClass());
    }

    /** Takes a turn for each of the requests if all are free now, and otherwise none. */
    synchronized boolean takeAll(List<DynamoDbRequest> requests, Time time) {
        long now = time.nanos();
        List<Window> needed = requests.stream()
                .filter(this::isRateLimited)
                .map(request -> Objects.requireNonNull(windows.get(request.getClass())))
                .toList();
        boolean free = needed.stream().allMatch(window -> window.hasRoom(now));
        if (free) {
            needed.forEach(window -> window.reserve(now));
        }
        return free;
    }

    /** Lets so many calls start in any stretch of this length. */
    private static final class Window {

        private final int calls;
        private final long length;
        private final Deque<Long> starts = new ArrayDeque<>();

        Window(int calls, Duration length) {
            this.calls = calls;
            this.length = length.toNanos();
        }

        synchronized boolean hasRoom(long now) {
            return starts.size() < calls || starts.element() + length - now <= 0;
        }

        synchronized long reserve(long now) {
            long wait = starts.size() < calls ? 0 : Math.max(0, starts.remove() + length - now);
            starts.add(now + wait);
            return wait;
        }
    }
}
