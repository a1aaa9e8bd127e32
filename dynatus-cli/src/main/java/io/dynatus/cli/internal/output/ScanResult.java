package io.dynatus.cli.internal.output;

import io.dynatus.Pipeline;
import io.dynatus.SyncReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A plan with what its scan has counted. */
public final class ScanResult {
    private ScanResult() {}

    public static CommandResult of(SyncReport report, List<Pipeline.Impact> impacts) {
        List<String> lines = new ArrayList<>();
        for (Pipeline.Impact impact : impacts) {
            lines.add((impact.items() > 0 && !impact.intended() ? "! " : "") + impact.table() + ": " + impact.items()
                    + " of " + impact.scanned() + " items " + impact.description());
            impact.details().ifPresent(details -> lines.add("  " + details));
            impact.keys().forEach(key -> lines.add("  key " + key));
        }
        if (lines.isEmpty() && report.exitCode() == 0) {
            lines.add("No step puts existing items at risk, so no table was scanned.");
        }
        List<String> untried = report.changes().stream()
                .filter(change -> change.state() != SyncReport.State.APPLIED)
                .map(SyncReport.DataChange::id)
                .filter(id ->
                        impacts.stream().noneMatch(impact -> impact.change().equals(Optional.of(id))))
                .toList();
        if (!untried.isEmpty()) {
            lines.add(
                    "These changes were not tried: " + String.join(", ", untried)
                            + ". A scan tries only pending change files, and change classes that do all their writing through a Backfill.");
        }
        CommandResult result = CommandResult.of(report)
                .and("scan", impacts.stream().map(ScanResult::json).toList(), lines);
        return untried.isEmpty() ? result : result.and("notTried", untried, List.of());
    }

    private static Map<String, Object> json(Pipeline.Impact impact) {
        Map<String, Object> json = new TreeMap<>();
        json.put("table", impact.table());
        json.put("description", impact.description());
        json.put("items", impact.items());
        json.put("scanned", impact.scanned());
        impact.change().ifPresent(id -> {
            json.put("change", id);
            json.put("intended", impact.intended());
        });
        impact.details().ifPresent(details -> json.put("details", details));
        if (!impact.keys().isEmpty()) {
            json.put("keys", impact.keys());
        }
        return json;
    }
}
