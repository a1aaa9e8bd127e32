package io.dynatus.spring.internal.actuate;

import io.dynatus.Dynatus;
import io.dynatus.SyncReport;
import io.dynatus.internal.run.frontend.PropertyNames;
import java.util.LinkedHashMap;
import java.util.Map;

/** The latest sync as a health status, apart from the types of any one version of Spring Boot. */
record SyncHealth(String status, Map<String, Object> details) {
    static SyncHealth of(Dynatus dynatus) {
        return dynatus.report()
                .map(SyncHealth::of)
                .orElseGet(() -> new SyncHealth("OUT_OF_SERVICE", Map.of("reason", "Dynatus has not run yet.")));
    }

    private static SyncHealth of(SyncReport report) {
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("sync", report.sync());
        details.put("mode", PropertyNames.word(report.mode()));
        details.put("tables", report.count());
        report.reason().ifPresent(reason -> details.put("reason", reason));
        report.error().filter(error -> report.failed()).ifPresent(error -> details.put("error", error));
        Map<String, Object> background = new LinkedHashMap<>();
        report.changes().stream()
                .filter(change -> change.background() && change.state() != SyncReport.State.APPLIED)
                .forEach(change -> background.put(change.id(), detailsOf(change)));
        if (!background.isEmpty()) {
            details.put("backgroundChanges", background);
        }
        return new SyncHealth(report.running() ? "OUT_OF_SERVICE" : report.failed() ? "DOWN" : "UP", details);
    }

    private static Map<String, Object> detailsOf(SyncReport.DataChange change) {
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("state", PropertyNames.word(change.state()));
        details.put("paused", change.paused());
        change.error().ifPresent(error -> details.put("error", error));
        return details;
    }
}
