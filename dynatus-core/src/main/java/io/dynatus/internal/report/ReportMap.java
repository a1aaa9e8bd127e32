package io.dynatus.internal.report;

import io.dynatus.SyncHistory;
import io.dynatus.SyncReport;
import io.dynatus.internal.input.document.Spelling;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The report's JSON form. Programs read these names, so they may be added to and never changed. */
final class ReportMap {

    private final Map<String, Object> members = new LinkedHashMap<>();

    private ReportMap() {}

    static Map<String, Object> of(SyncReport report) {
        return new ReportMap()
                .put("sync", report.sync())
                .put("mode", report.mode())
                .put("count", report.count())
                .put("startedAt", report.startedAt())
                .put("durationMillis", report.durationMillis())
                .put("running", report.running())
                .put("reason", report.reason())
                .put("error", report.error())
                .put("path", report.path())
                .put(
                        "migrated",
                        report.migrated().stream().map(ReportMap::table).toList())
                .put("changes", report.changes().stream().map(ReportMap::change).toList())
                .put("warnings", report.warnings())
                .members;
    }

    static Map<String, Object> of(SyncHistory history) {
        return new ReportMap()
                .put(
                        "definitions",
                        history.definitions().stream()
                                .map(ReportMap::definition)
                                .toList())
                .put(
                        "changes",
                        history.changes().stream().map(ReportMap::change).toList())
                .members;
    }

    private static Map<String, Object> definition(SyncHistory.Definition definition) {
        return new ReportMap()
                .put("table", definition.table())
                .put("target", named(definition.target()))
                .put("fingerprint", definition.fingerprint())
                .put("applied", definition.applied())
                .put("tableId", definition.tableId())
                .put("steps", definition.steps())
                .put("application", definition.application())
                .put("release", definition.release())
                .put("releases", definition.releases())
                .put("host", definition.host())
                .put("time", definition.time())
                .members;
    }

    private static Map<String, Object> table(SyncReport.Table table) {
        return new ReportMap()
                .put("table", table.table())
                .put("target", named(table.target()))
                .put("action", table.action())
                .put("status", table.status())
                .put("source", table.source())
                .put("steps", table.steps().stream().map(ReportMap::step).toList())
                .put("warnings", table.warnings())
                .put("error", table.error())
                .members;
    }

    private static Map<String, Object> step(SyncReport.Step step) {
        return new ReportMap()
                .put("description", step.description())
                .put("status", step.status())
                .put("destructive", step.destructive() ? true : null)
                .put("reason", step.reason())
                .put("progress", step.progress().map(ReportMap::progress))
                .members;
    }

    private static Map<String, Object> change(SyncReport.DataChange change) {
        return new ReportMap()
                .put("id", change.id())
                .put("target", named(change.target()))
                .put("order", change.order())
                .put("author", change.author())
                .put("state", change.state())
                .put("background", change.background() ? true : null)
                .put("paused", change.paused() ? true : null)
                .put("appliedAt", change.appliedAt())
                .put(
                        "durationMillis",
                        change.durationMillis().isPresent()
                                ? change.durationMillis().getAsLong()
                                : null)
                .put(
                        "steps",
                        change.steps().isEmpty()
                                ? null
                                : change.steps().stream().map(ReportMap::step).toList())
                .put("host", change.host())
                .put("error", change.error())
                .put("progress", change.progress().map(ReportMap::progress))
                .members;
    }

    private static Map<String, Object> progress(SyncReport.Progress progress) {
        ReportMap map = new ReportMap()
                .put("pass", progress.pass())
                .put("items", progress.items())
                .put("itemsPerSecond", progress.itemsPerSecond());
        if (progress.passNumber() > 0) {
            map.put("passNumber", progress.passNumber())
                    .put("changed", progress.changed())
                    .put("failed", progress.failed());
        }
        progress.total().ifPresent(total -> map.put("total", total));
        return map.put("secondsLeft", progress.timeLeft().map(Duration::toSeconds)).members;
    }

    static Optional<String> named(String target) {
        return Optional.of(target).filter(id -> !id.equals("default"));
    }

    private ReportMap put(String name, @Nullable Object given) {
        Object value = given instanceof Optional<?> optional ? optional.orElse(null) : given;
        if (value instanceof Enum<?> constant) {
            members.put(name, Spelling.word(constant));
        } else if (value != null) {
            members.put(name, value instanceof Instant ? value.toString() : value);
        }
        return this;
    }
}
