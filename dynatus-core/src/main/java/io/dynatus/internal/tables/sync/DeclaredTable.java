package io.dynatus.internal.tables.sync;

import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.planning.plan.AllowedChanges;
import io.dynatus.internal.tables.history.Candidate;
import java.util.Optional;

/**
 * A table as the files and properties give it.
 *
 * @param spec under its physical name
 * @param approval the only steps that may be taken, if the run applies a reviewed plan
 */
public record DeclaredTable(TableSpec spec, AllowedChanges allowed, Candidate candidate, Optional<Approval> approval) {
    public String name() {
        return spec.name();
    }

    /** Without the prefix and the suffix. */
    public String declaredName() {
        return allowed.table();
    }
}
