package io.dynatus.internal.run;

import io.dynatus.DynatusException;
import io.dynatus.internal.call.TableAdmin;
import io.dynatus.internal.definition.Fingerprint;
import io.dynatus.internal.definition.TableSpec;
import io.dynatus.internal.history.DefinitionRecord;
import io.dynatus.internal.history.Row;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** What the history says of one table's definitions, and this instance's entries in it. */
final class DefinitionHistory {
    private static final int MOST_TRIES = 10;

    private final TargetRun target;
    private final Claimant claimant;
    private final TableSpec spec;
    private volatile @Nullable String fingerprint;

    /** Each application's latest record. */
    private volatile List<DefinitionRecord> latest = List.of();

    private volatile Standing standing = Standing.CURRENT;

    DefinitionHistory(TargetRun target, TableSpec spec) {
        this.target = target;
        this.claimant = target.claimant;
        this.spec = spec;
    }

    Standing standing() {
        return standing;
    }

    private String fingerprint() {
        String known = fingerprint;
        if (known == null) {
            known = Fingerprint.of(spec);
            fingerprint = known;
        }
        return known;
    }

    private List<DefinitionRecord> among(List<Row> records) {
        return DefinitionRecord.latest(spec.name(), records);
    }

    /** Whether the records show this definition applied to this very table. */
    boolean isApplied(List<Row> records, TableDescription live) {
        return among(records).stream().anyMatch(known -> known.shows(fingerprint(), TableAdmin.identity(live)));
    }

    void takeIn(Optional<List<Row>> records) {
        records.ifPresent(rows -> {
            latest = among(rows);
            standing = claimant.reverts() || target.calls.destination().isEmulator() ? Standing.CURRENT : judge();
        });
    }

    private Standing judge() {
        DefinitionRecord own = own();
        if (own != null && (claimant.isOlderThan(own) || own.row().isTooNew())) {
            return new Standing(
                    isOurs(own) || !claimant.isOlderThan(own) ? Standing.Rank.SUPERSEDED : Standing.Rank.OLDER,
                    own.origin());
        }
        return rivals().filter(rival -> !claimant.isNewerThan(rival))
                .findFirst()
                .filter(rival -> latest.stream().anyMatch(this::isOurs)
                        || target.definitions.hadEarlier(spec.name(), fingerprint()))
                .map(rival -> new Standing(Standing.Rank.SUPERSEDED, rival.origin()))
                .orElse(Standing.CURRENT);
    }

    private boolean isOurs(DefinitionRecord known) {
        return known.fingerprint().equals(fingerprint());
    }

    private @Nullable DefinitionRecord own() {
        return latest.stream().filter(claimant::owns).findFirst().orElse(null);
    }

    private long sequence() {
        return latest.stream().mapToLong(DefinitionRecord::sequence).max().orElse(0);
    }

    /** The other definitions that came last. Applications that record at the same moment share that place. */
    private Stream<DefinitionRecord> rivals() {
        return latest.stream().filter(known -> known.sequence() == sequence() && !isOurs(known));
    }

    private boolean mayLead() {
        DefinitionRecord own = own();
        return standing.rank() == Standing.Rank.CURRENT
                && target.definitions.isKept()
                && (own == null || !own.row().isTooNew());
    }

    private boolean leads() {
        DefinitionRecord own = own();
        return own != null && isOurs(own) && rivals().findAny().isEmpty() && !claimant.isOlderThan(own);
    }

    boolean isEmpty() {
        return latest.isEmpty();
    }

    /**
     * Records the definition before its first step, so that an older instance that sees the step's effect also finds
     * the record.
     */
    void claim() {
        for (int tries = 1;
                mayLead() && !(leads() && !claimant.isNewerThan(Objects.requireNonNull(own()))) && !put(next());
                tries++) {
            if (tries == MOST_TRIES) {
                throw new DynatusException(
                        "Other instances keep recording other definitions of this table. Stop those, and start again.");
            }
        }
    }

    boolean lacksNote(TableDescription live) {
        DefinitionRecord own = own();
        return mayLead()
                && !(own != null
                        && leads()
                        && own.shows(fingerprint(), TableAdmin.identity(live))
                        && !lacksRelease(own));
    }

    /** A pipeline may have applied the definition without knowing the release. */
    private boolean lacksRelease(DefinitionRecord own) {
        return own.release().isEmpty()
                ? !claimant.release().isEmpty()
                : claimant.recordsEachRelease() && claimant.isNewerThan(own);
    }

    /** Records that the definition is in place, unless the history says so already and no step was needed. */
    void note(TableDescription live, List<String> steps) {
        String id = TableAdmin.identity(live);
        if (!mayLead()) {
            if (target.definitions.isKept() && !steps.isEmpty()) {
                target.definitions.addEarlier(next().applied(id, steps));
            }
        } else if ((lacksNote(live) || !steps.isEmpty()) && !put(next().applied(id, steps))) {
            DefinitionRecord first = own();
            if (first != null
                    && mayLead()
                    && (isOurs(first) ? !first.shows(fingerprint(), id) : claimant.isNewerThan(first))) {
                put(next().applied(id, steps));
            } else if (first != null && !isOurs(first)) {
                // Another definition has come since this one was seen in place.
                target.definitions.addEarlier(next().applied(id, steps));
            }
        }
    }

    private DefinitionRecord next() {
        DefinitionRecord own = own();
        boolean keepsRelease = own != null && isOurs(own) && claimant.release().isEmpty() && !claimant.reverts();
        return DefinitionRecord.begun(
                spec.name(),
                fingerprint(),
                claimant.application(),
                own != null && keepsRelease ? own.release() : claimant.release(),
                sequence() + 1);
    }

    /** If another instance was first, the history is read again. */
    private boolean put(DefinitionRecord next) {
        if (!target.definitions.replace(own(), next)) {
            takeIn(target.recordsOf(spec.name()));
            return false;
        }
        latest = Stream.concat(latest.stream().filter(known -> !claimant.owns(known)), Stream.of(next))
                .toList();
        return true;
    }
}
