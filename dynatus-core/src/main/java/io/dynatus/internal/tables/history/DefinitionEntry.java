package io.dynatus.internal.tables.history;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a start has to write about a definition.
 *
 * @param replaces the application's latest record until now
 * @param keepsReplaced whether that stays among the earlier records, rather than only being amended
 */
public record DefinitionEntry(
        DefinitionRecord record, @Nullable DefinitionRecord replaces, boolean keepsReplaced, boolean isLatest) {

    /**
     * Empty if the history says it all already.
     *
     * @param steps those that were taken, if the definition is in place; null before that
     */
    public static Optional<DefinitionEntry> of(
            Candidate candidate, TableHistory history, Precedence precedence, @Nullable List<String> steps) {
        DefinitionRecord own = history.latestOf(candidate.application()).orElse(null);
        boolean returned = precedence.steps() != Precedence.Steps.ALL;
        boolean tookSteps = steps != null && !steps.isEmpty();
        if (!precedence.becomesLatest() || (own != null && own.row().isTooNew())) {
            if (!tookSteps && !history.of(candidate.fingerprint()).isEmpty()) {
                return Optional.empty();
            }
            DefinitionRecord earlier = DefinitionRecord.begun(candidate, history.sequence() - 1, returned, null)
                    .startedBy(candidate.release(), precedence.answers(), history.liveKey());
            return Optional.of(new DefinitionEntry(
                    steps == null ? earlier : earlier.applied(history.tableId(), steps), null, false, false));
        }
        boolean goesOn = own != null
                && own.fingerprint().equals(candidate.fingerprint())
                && history.isLatest(candidate.fingerprint())
                && history.isUnchallenged(candidate.fingerprint()) != returned;
        // Each set of steps, and each table of the name, has a record of its own.
        boolean amends = own != null
                && goesOn
                && !(own.isApplied()
                        && ((tookSteps && !own.steps().isEmpty()) || (steps != null && !own.isOf(history.tableId()))));
        DefinitionRecord next = own != null && amends
                ? own
                : DefinitionRecord.begun(
                                candidate,
                                own != null && goesOn ? own.sequence() : history.sequence() + 1,
                                returned,
                                own)
                        .on(history.tableId());
        if (steps != null && (tookSteps || !next.isApplied())) {
            next = next.applied(history.tableId(), steps);
        }
        DefinitionRecord noted = next.startedBy(candidate.release(), precedence.answers(), history.liveKey());
        boolean isNews = !next.equals(own)
                || !noted.releases().equals(next.releases())
                || !noted.answers().equals(next.answers());
        return isNews ? Optional.of(new DefinitionEntry(noted, own, own != null && !amends, true)) : Optional.empty();
    }
}
