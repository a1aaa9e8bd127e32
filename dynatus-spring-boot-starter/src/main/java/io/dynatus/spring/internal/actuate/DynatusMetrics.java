package io.dynatus.spring.internal.actuate;

import static io.dynatus.internal.run.frontend.PropertyNames.word;

import io.dynatus.Dynatus;
import io.dynatus.SyncReport;
import io.dynatus.spring.DynatusSyncEvent;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.ApplicationListener;

/** Records each sync with Micrometer. */
public record DynatusMetrics(ObjectProvider<MeterRegistry> registry, Dynatus dynatus)
        implements ApplicationListener<DynatusSyncEvent> {
    @Override
    public void onApplicationEvent(DynatusSyncEvent event) {
        registry.ifUnique(meters -> record(event.report(), meters));
    }

    private void record(SyncReport report, MeterRegistry meters) {
        String outcome = report.sync() ? "success" : report.failed() ? "failure" : "drift";
        meters.timer("dynatus.sync", "mode", word(report.mode()), "outcome", outcome)
                .record(Duration.ofMillis(report.durationMillis()));
        report.migrated()
                .forEach(table -> meters.counter(
                                "dynatus.tables", "action", word(table.action()), "status", word(table.status()))
                        .increment());
        report.changes()
                .forEach(change -> meters.counter("dynatus.changes", "state", word(change.state()))
                        .increment());
        report.changes().stream()
                .filter(SyncReport.DataChange::background)
                .forEach(change -> new BackgroundMeters(dynatus, change.id()).bindTo(meters));
    }
}
