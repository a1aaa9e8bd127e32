package io.dynatus.spring.internal.actuate;

import io.dynatus.Dynatus;
import io.dynatus.SyncReport.DataChange;
import io.dynatus.SyncReport.Progress;
import io.dynatus.SyncReport.State;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.TimeGauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/** The gauges of one background change. They read the latest report, and make no call. */
record BackgroundMeters(Dynatus dynatus, String id) implements MeterBinder {
    private static final String PREFIX = "dynatus.background.";

    @Override
    public void bindTo(MeterRegistry meters) {
        gauge(meters, "pass", () -> count(Progress::passNumber));
        gauge(meters, "items.read", () -> count(Progress::items));
        gauge(meters, "items.changed", () -> count(Progress::changed));
        gauge(meters, "items.failed", () -> count(Progress::failed));
        gauge(meters, "rate", () -> underWay().map(Progress::itemsPerSecond).orElse(0L));
        gauge(meters, "applied", () -> flag(change -> change.state() == State.APPLIED));
        gauge(meters, "failed", () -> flag(change -> change.state() == State.FAILED));
        gauge(meters, "paused", () -> flag(DataChange::paused));
        TimeGauge.builder(PREFIX + "time.left", this::millisLeft, TimeUnit.MILLISECONDS)
                .tag("change", id)
                .register(meters);
    }

    private void gauge(MeterRegistry meters, String name, Supplier<Number> value) {
        Gauge.builder(PREFIX + name, value).tag("change", id).register(meters);
    }

    private Optional<DataChange> latest() {
        return dynatus.report().stream()
                .flatMap(report -> report.changes().stream())
                .filter(change -> change.id().equals(id))
                .findFirst();
    }

    /** A change that has stopped still has its last rate and estimate on record. */
    private Optional<Progress> underWay() {
        return latest().filter(change -> change.state() == State.STARTED && !change.paused())
                .flatMap(DataChange::progress);
    }

    private long count(ToLongFunction<Progress> part) {
        return latest().flatMap(DataChange::progress).map(part::applyAsLong).orElse(0L);
    }

    private double flag(Predicate<DataChange> holds) {
        return latest().map(change -> holds.test(change) ? 1.0 : 0.0).orElse(Double.NaN);
    }

    private double millisLeft() {
        return underWay()
                .flatMap(Progress::timeLeft)
                .map(left -> (double) left.toMillis())
                .orElse(Double.NaN);
    }
}
