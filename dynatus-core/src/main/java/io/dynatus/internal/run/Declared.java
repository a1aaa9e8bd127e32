package io.dynatus.internal.run;

import io.dynatus.internal.config.Target;
import io.dynatus.internal.data.change.ChangeSpec;
import io.dynatus.internal.data.file.ChangeFile;
import io.dynatus.internal.data.seed.Seed;
import io.dynatus.internal.tables.sync.DeclaredTable;
import java.util.List;

/**
 * What the read phase returns: all that the files, classes and properties say.
 *
 * @param changes in their order
 * @param files the default target's change files, which a saved plan can hold
 * @param isEmpty whether they define nothing at all, so that the run has ended
 */
record Declared(List<OnTarget> targets, List<ChangeSpec> changes, List<ChangeFile> files, boolean isEmpty) {

    /** What one target system should have. */
    record OnTarget(Target target, List<DeclaredTable> tables, List<Seed> seeds) {}

    /** The default target, which has the options of the whole run. */
    Target first() {
        return targets.get(0).target();
    }
}
