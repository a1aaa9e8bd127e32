package io.dynatus.internal.tables.copy;

import io.dynatus.DynatusException;
import io.dynatus.OnKeyChange;
import io.dynatus.SyncReport;
import io.dynatus.internal.dynamodb.call.Stopped;
import io.dynatus.internal.report.RunState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** All the copies of a run, under the lock. Every table is staged and verified before any is deleted. */
public final class Copies {
    private static final Logger LOG = LoggerFactory.getLogger(Copies.class);

    private final Map<Copy, Staging> pending = new LinkedHashMap<>();
    private final List<RuntimeException> failures = new ArrayList<>();

    private Copies() {}

    /** Returns the first failure. A table that has one, or is left as it was because of one, says so in its state. */
    public static Optional<RuntimeException> run(List<Copy> copies) {
        Copies run = new Copies();
        copies.forEach(copy -> run.attempt(copy, () -> run.resume(copy)));
        run.eachUntilOneFails(copies.stream().filter(run.pending::containsKey).toList(), (copy, staging) -> {
            if (!staging.fill()) {
                run.pending.remove(copy);
            }
        });
        run.replaceAll();
        run.leaveTheRest();
        return run.failures.stream().findFirst();
    }

    /** A copy whose original is gone can only go forwards. */
    private void resume(Copy copy) {
        Staging staging = new Staging(copy);
        copy.unfinished().filter(record -> !staging.hasOriginal(record)).ifPresent(record -> {
            if (copy.allowed.onKeyChange() != OnKeyChange.COPY || record.row().isTooNew()) {
                throw new CopyRefused("Another instance has left a copy unfinished. Start with "
                        + copy.allowed.property("on-key-change") + "=copy, and delete neither table.");
            }
            new Restoring(copy).run(record);
        });
        pending.put(copy, staging);
    }

    private void replaceAll() {
        List<Copy> staged = new ArrayList<>(pending.keySet());
        eachUntilOneFails(staged, (copy, staging) -> staging.backUp());
        eachUntilOneFails(staged, (copy, staging) -> staging.confirm());
        eachUntilOneFails(staged, (copy, staging) -> staging.protect());
        // The last to be read goes first. The others have waited since, and are read once more.
        Collections.reverse(staged);
        int before = pending.size();
        for (Copy copy : staged) {
            boolean begun = pending.size() < before;
            if (failures.stream().noneMatch(failure -> !begun || failure instanceof Stopped)) {
                attempt(copy, () -> replace(copy, begun));
            }
        }
    }

    private void replace(Copy copy, boolean readAgain) {
        Staging staging = Objects.requireNonNull(pending.get(copy));
        if (readAgain) {
            staging.confirm();
        }
        CopyRecord record = staging.deleteOriginal();
        pending.remove(copy);
        new Restoring(copy).run(record);
    }

    /** A refusal calls the copies off. After any other failure, the next start goes on from what is staged. */
    private void leaveTheRest() {
        boolean refused = failures.stream().anyMatch(CopyRefused.class::isInstance);
        pending.forEach((copy, staging) -> {
            if (copy.state.snapshot().error().isEmpty()) {
                copy.state.end(
                        SyncReport.Status.BLOCKED, "The table is unchanged, because the copy of another table failed.");
            }
            try {
                if (refused) {
                    staging.cancel();
                } else {
                    staging.stepBack();
                }
            } catch (DynatusException e) {
                LOG.warn(
                        "{}: the copy is unfinished, and the next start will finish or cancel it: {}",
                        copy.spec.name(),
                        e.getMessage());
            }
        });
    }

    private void eachUntilOneFails(List<Copy> copies, BiConsumer<Copy, Staging> work) {
        for (Copy copy : copies) {
            if (failures.isEmpty()) {
                attempt(copy, () -> work.accept(copy, Objects.requireNonNull(pending.get(copy))));
            }
        }
    }

    private void attempt(Copy copy, Runnable work) {
        try {
            work.run();
        } catch (RuntimeException e) {
            failures.add(e);
            copy.state.end(
                    e instanceof CopyRefused ? SyncReport.Status.BLOCKED : SyncReport.Status.FAILED,
                    RunState.describe(e));
        }
    }
}
