package io.dynatus.internal.run;

import io.dynatus.Dynatus;
import io.dynatus.DynatusException;
import io.dynatus.Mode;
import io.dynatus.SyncReport;
import io.dynatus.internal.dynamodb.call.CallFailed;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.core.exception.SdkException;

/** Writes the outcome of a sync to the log. */
final class ReportLog {
    private static final Logger LOG = LoggerFactory.getLogger(Dynatus.class);

    private ReportLog() {}

    static void write(SyncReport report) {
        if (report.mode() == Mode.PLAN
                && !report.failed()
                && report.count() + report.changes().size() > 0) {
            LOG.info("{}", report.toText());
            return;
        }
        report.migrated()
                .forEach(table -> table.warnings().forEach(warning -> LOG.warn("{}: {}", table.table(), warning)));
        report.warnings().forEach(LOG::warn);
        if (report.sync()) {
            long changed = report.migrated().stream()
                    .filter(table -> table.action() != SyncReport.Action.NOOP
                            && table.steps().stream().anyMatch(step -> step.status() != SyncReport.Status.SKIPPED))
                    .count();
            LOG.info(
                    "DynamoDB is in sync. Tables: {}, changed: {} ({} ms)",
                    report.count(),
                    changed,
                    report.durationMillis());
        } else if (report.failed()) {
            LOG.error(
                    report.reason().orElse("") + "\n" + report.error().orElse(""),
                    report.cause().map(ReportLog::unexplained).orElse(null));
        } else {
            LOG.warn("{} {}", report.reason().orElse(""), report.error().orElse(""));
        }
    }

    /** What deserves a stack trace: an exception from a change or from a fault of ours, and not DynamoDB's refusal. */
    private static @Nullable Throwable unexplained(Throwable thrown) {
        if (!(thrown instanceof DynatusException)) {
            return thrown;
        }
        return (thrown instanceof CallFailed || thrown.getCause() instanceof SdkException || thrown.getCause() == null)
                ? null
                : unexplained(thrown.getCause());
    }
}
