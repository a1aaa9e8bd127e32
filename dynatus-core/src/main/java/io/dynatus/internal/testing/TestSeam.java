package io.dynatus.internal.testing;

import io.dynatus.internal.config.RunOptions;
import io.dynatus.internal.config.Target;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.document.Problems;
import io.dynatus.internal.run.Declarations;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The one place where tests meet the run. While a seam is open, each instance that its thread builds leaves data changes
 * and seeds alone, and the seam keeps its settings. So it does not matter how the instance is wrapped afterwards.
 */
public final class TestSeam implements AutoCloseable {
    private static final ThreadLocal<@Nullable TestSeam> OPEN = new ThreadLocal<>();

    private final @Nullable TestSeam outer = OPEN.get();
    private List<Target> targets = List.of();

    /** A table as a target declares it: its declared name, and its definition under the physical one. */
    record Declared(Target target, String name, TableSpec spec) {}

    private TestSeam() {}

    public static TestSeam open() {
        TestSeam seam = new TestSeam();
        OPEN.set(seam);
        return seam;
    }

    /** Called with the settings of every instance that is built. */
    public static List<Target> intercept(List<Target> built) {
        TestSeam seam = OPEN.get();
        if (seam == null) {
            return built;
        }
        seam.targets = built.stream()
                .map(target -> target.with(RunOptions.WRITES_ITEMS, false))
                .toList();
        return seam.targets;
    }

    @Override
    public void close() {
        OPEN.set(outer);
    }

    public boolean hasInstance() {
        return !targets.isEmpty();
    }

    /** The default target's first. */
    List<Target> targets() {
        return targets;
    }

    /** Reads the definitions, and throws if they are at fault. */
    List<Declared> declared() {
        Problems problems = new Problems();
        List<Declared> declared = new ArrayList<>();
        for (Target target : targets) {
            Declarations.of(target, problems).forEach((name, spec) -> declared.add(new Declared(target, name, spec)));
        }
        problems.throwIfAny();
        return declared;
    }
}
