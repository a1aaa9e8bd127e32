package io.dynatus.spring;

import io.dynatus.SyncReport;
import org.springframework.context.ApplicationEvent;

/** Published after the sync that starts an application, whether it succeeded or failed. */
public final class DynatusSyncEvent extends ApplicationEvent {
    private static final long serialVersionUID = 1L;

    private final transient SyncReport report;

    /** For the given report. */
    public DynatusSyncEvent(Object source, SyncReport report) {
        super(source);
        this.report = report;
    }

    /** Returns the report as it was when the run ended. */
    public SyncReport report() {
        return report;
    }
}
