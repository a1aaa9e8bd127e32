package io.dynatus.internal.dynamodb.call;

import java.time.Duration;
import java.util.function.Consumer;

/** Says when a long wait deserves a line in the log: after 10 seconds, then every 30. */
public final class Reminder {

    private final Time time;
    private final long start;
    private Duration due = Duration.ofSeconds(10);

    public Reminder(Time time) {
        this.time = time;
        this.start = time.nanos();
    }

    /** Hands over the time so far, as text, if a line is due. */
    public synchronized void ifDue(Consumer<String> log) {
        Duration waited = time.since(start);
        if (waited.compareTo(due) >= 0) {
            due = waited.plusSeconds(waited.toHours() > 0 ? 600 : 30);
            log.accept(Durations.text(waited));
        }
    }
}
