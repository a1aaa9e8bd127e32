package io.dynatus.spring;

import io.dynatus.DynatusException;
import io.dynatus.SyncReport;
import org.jspecify.annotations.Nullable;

/** Why the application must not start and, apart from that, what to do. */
final class StartFailure extends DynatusException {
    private static final long serialVersionUID = 1L;

    final String description;
    final String action;

    StartFailure(String description, String action) {
        this(description, action, null);
    }

    private StartFailure(String description, String action, @Nullable Throwable cause) {
        super(description + "\n" + action, cause);
        this.description = description;
        this.action = action;
    }

    static StartFailure of(SyncReport report) {
        String action = report.path()
                .map(path -> "Correct " + path + " as described.")
                .orElse("Fix the problem described above, and start the application again.");
        return new StartFailure(
                "Dynatus could not sync DynamoDB. " + report.reason().orElse("") + "\n\n"
                        + report.error().orElse("").indent(4).stripTrailing(),
                action + " To start despite a failed sync, set dynatus.fail-on-error=false.",
                report.cause().orElse(null));
    }
}
