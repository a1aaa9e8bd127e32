package io.dynatus.spring;

import io.dynatus.Dynatus;
import io.dynatus.SyncReport;
import io.dynatus.internal.report.Report;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;

/** The latest sync as a health status. It makes no call. */
record DynatusHealthIndicator(Dynatus dynatus) implements HealthIndicator {
    @Override
    public Health health() {
        return dynatus.report()
                .map(DynatusHealthIndicator::of)
                .orElseGet(() -> Health.outOfService()
                        .withDetail("reason", "The run has not begun.")
                        .build());
    }

    private static Health of(SyncReport report) {
        Health.Builder health =
                report.running() ? Health.outOfService() : report.failed() ? Health.down() : Health.up();
        health.withDetail("sync", report.sync())
                .withDetail("mode", Report.word(report.mode()))
                .withDetail("tables", report.count());
        report.reason().ifPresent(reason -> health.withDetail("reason", reason));
        report.error().filter(error -> report.failed()).ifPresent(error -> health.withDetail("error", error));
        return health.build();
    }
}
