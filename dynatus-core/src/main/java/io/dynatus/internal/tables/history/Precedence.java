package io.dynatus.internal.tables.history;

import io.dynatus.internal.planning.plan.AllowedChanges;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which of its steps a definition gets, given those that the table has had. Releases are names, and have no order here.
 *
 * @param becomesLatest whether the start may record it as the table's latest definition
 * @param later the definition that holds it back, if one does
 * @param undo the value of {@code undo} that would allow every step
 * @param answers the uses of {@code undo} and {@code revert} to record, so that each counts once
 */
public record Precedence(
        Steps steps, boolean becomesLatest, @Nullable DefinitionRecord later, String undo, List<String> answers) {
    public static final Precedence FILES_WIN = new Precedence(Steps.ALL, true, null, "", List.of());
    private static final String REVERT = "revert";

    /** The steps that may be taken. */
    public enum Steps {
        ALL,
        LOSSLESS,
        NONE
    }

    /** What the properties still allow. */
    public AllowedChanges limit(AllowedChanges given) {
        return steps == Steps.ALL ? given : given.withoutDestructiveSteps();
    }

    /** For a start that finds, when its work is done, that another definition has come meanwhile. */
    public Precedence overtaken() {
        return new Precedence(steps, false, later, undo, answers);
    }

    /**
     * Decides.
     *
     * @param newKey the declared key and local indexes if they differ from the table's, and otherwise empty
     */
    public static Precedence of(Candidate candidate, TableHistory history, String newKey) {
        List<DefinitionRecord> own = history.of(candidate.fingerprint());
        List<String> used = own.stream()
                .flatMap(known -> known.answers().stream())
                .distinct()
                .toList();
        List<String> revert = candidate.revert() ? List.of(REVERT) : List.of();
        DefinitionRecord later = history.lastOtherThan(candidate.fingerprint()).orElse(null);
        boolean isNew = own.isEmpty()
                && (newKey.isEmpty() || history.records().stream().noneMatch(known -> known.knowsKey(newKey)));
        if (later == null || isNew || history.isUnchallenged(candidate.fingerprint())) {
            return new Precedence(Steps.ALL, true, null, "", revert);
        }
        long undone = used.stream()
                .filter(answer -> answer.startsWith(later.fingerprint()))
                .count();
        String undo = later.fingerprint() + (undone == 0 ? "" : "." + (undone + 1));
        if (candidate.undo().equals(undo) || (candidate.revert() && !used.contains(REVERT))) {
            return new Precedence(
                    Steps.ALL,
                    true,
                    null,
                    "",
                    Stream.concat(revert.stream(), Stream.of(undo)).toList());
        }
        List<DefinitionRecord> ranBefore = own.stream()
                .filter(known -> known.sequence() < history.sequence()
                        && known.application().equals(candidate.application())
                        && known.releases().contains(candidate.release()))
                .toList();
        if (history.isLatest(candidate.fingerprint())) {
            return new Precedence(Steps.LOSSLESS, true, later, undo, revert);
        }
        if (ranBefore.isEmpty()) {
            // With no name it may be a restart, which must not end the latest definition's right to delete.
            return new Precedence(Steps.LOSSLESS, !candidate.release().isEmpty(), later, undo, revert);
        }
        boolean sameTable =
                later.isOf(history.tableId()) && ranBefore.stream().anyMatch(known -> known.isOf(history.tableId()));
        return new Precedence(sameTable ? Steps.NONE : Steps.LOSSLESS, false, later, undo, List.of());
    }
}
