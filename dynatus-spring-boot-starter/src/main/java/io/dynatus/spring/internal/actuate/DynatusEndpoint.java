package io.dynatus.spring.internal.actuate;

import io.dynatus.Dynatus;
import io.dynatus.SyncReport;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.annotation.Selector;

/** {@code /actuator/dynatus}. No operation writes. */
@Endpoint(id = "dynatus")
public final class DynatusEndpoint {
    private final Dynatus dynatus;

    public DynatusEndpoint(Dynatus dynatus) {
        this.dynatus = dynatus;
    }

    @ReadOperation
    public Map<String, Object> report() {
        return dynatus.report()
                .map(SyncReport::toMap)
                .orElseGet(() -> Map.of(
                        "sync",
                        false,
                        "reason",
                        "Dynatus has not run yet.",
                        "count",
                        0,
                        "migrated",
                        List.of(),
                        "changes",
                        List.of()));
    }

    @ReadOperation
    public @Nullable Map<String, Object> view(@Selector String name) {
        return switch (name) {
            case "plan" -> dynatus.plan().join().toMap();
            case "history" -> history();
            default -> null;
        };
    }

    /** A role may have no right to the history table. */
    private Map<String, Object> history() {
        return dynatus.history()
                .handle((history, thrown) -> thrown == null
                        ? history.toMap()
                        : Map.<String, Object>of("error", String.valueOf(thrown.getMessage())))
                .join();
    }
}
