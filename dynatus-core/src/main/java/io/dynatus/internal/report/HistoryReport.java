package io.dynatus.internal.report;

import io.dynatus.SyncHistory;
import io.dynatus.SyncReport;
import io.dynatus.internal.input.document.Json;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The history, and its parts. */
public record HistoryReport(List<SyncHistory.Definition> definitions, List<SyncReport.DataChange> changes)
        implements SyncHistory {
    /** One definition. */
    public record Line(
            String table,
            String target,
            String fingerprint,
            boolean applied,
            Optional<String> tableId,
            List<String> steps,
            Optional<String> application,
            Optional<String> release,
            List<String> releases,
            Optional<String> host,
            Optional<Instant> time)
            implements SyncHistory.Definition {}

    @Override
    public Map<String, Object> toMap() {
        return ReportMap.of(this);
    }

    @Override
    public String toJson() {
        return Json.write(toMap());
    }
}
