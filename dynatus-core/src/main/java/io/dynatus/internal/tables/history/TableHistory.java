package io.dynatus.internal.tables.history;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The recorded definitions of one table, beside the table as it is. It makes no call.
 *
 * @param records each application's latest, and the earlier ones unless {@link #needsEarlier} is false
 * @param tableId empty if the table is missing
 * @param liveKey the table's key and local indexes; empty if it is missing
 */
public record TableHistory(List<DefinitionRecord> records, String tableId, String liveKey) {

    /** Whether the latest records are too few to decide on this definition. */
    public static boolean needsEarlier(List<DefinitionRecord> latest, String fingerprint) {
        return !new TableHistory(latest, "", "").isUnchallenged(fingerprint);
    }

    long sequence() {
        return records.stream()
                .filter(DefinitionRecord::isApplicationsLatest)
                .mapToLong(DefinitionRecord::sequence)
                .max()
                .orElse(0);
    }

    /** Usually one. Applications that record at the same moment share the place. */
    List<DefinitionRecord> latest() {
        long sequence = sequence();
        return records.stream()
                .filter(known -> known.isApplicationsLatest() && known.sequence() == sequence)
                .toList();
    }

    /** Whether no other definition is the latest. */
    public boolean isLatest(String fingerprint) {
        return latest().stream().allMatch(known -> known.fingerprint().equals(fingerprint));
    }

    /** Whether no other definition has come since this one was allowed all its steps. */
    boolean isUnchallenged(String fingerprint) {
        return isLatest(fingerprint) && latest().stream().noneMatch(DefinitionRecord::hasReturned);
    }

    List<DefinitionRecord> of(String fingerprint) {
        return records.stream()
                .filter(known -> known.fingerprint().equals(fingerprint))
                .toList();
    }

    /** The last definition other than this one. */
    Optional<DefinitionRecord> lastOtherThan(String fingerprint) {
        return (isLatest(fingerprint) ? records : latest())
                .stream()
                        .filter(known -> !known.fingerprint().equals(fingerprint))
                        .max(Comparator.comparing(DefinitionRecord::sequence)
                                .thenComparing(DefinitionRecord::fingerprint));
    }

    Optional<DefinitionRecord> latestOf(String application) {
        return records.stream()
                .filter(known ->
                        known.isApplicationsLatest() && known.application().equals(application))
                .findFirst();
    }

    /** Whether an instance that took the same steps has recorded them. */
    public boolean isRecorded(Candidate candidate) {
        return latestOf(candidate.application())
                .filter(known -> known.shows(candidate.fingerprint(), tableId)
                        && !known.steps().isEmpty())
                .isPresent();
    }

    /** After a write of an application's latest record. */
    TableHistory with(DefinitionRecord next) {
        return new TableHistory(
                Stream.concat(
                                records.stream()
                                        .map(known -> known.row()
                                                        .key()
                                                        .equals(next.row().key())
                                                ? new DefinitionRecord(known.earlier())
                                                : known),
                                Stream.of(next))
                        .toList(),
                tableId,
                liveKey);
    }
}
