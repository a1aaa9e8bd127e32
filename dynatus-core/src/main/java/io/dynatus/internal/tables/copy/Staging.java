package io.dynatus.internal.tables.copy;

import io.dynatus.DynatusException;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.call.Calls;
import io.dynatus.internal.input.item.ItemCheck;
import io.dynatus.internal.planning.planner.Planner;
import io.dynatus.internal.tables.apply.Backups;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/**
 * The first half of a copy, up to the deletion of the original. Nothing that an earlier start verified is trusted: the
 * start that deletes the original has itself seen that the staging table holds what its mapper makes of every item.
 */
final class Staging {
    private static final Logger LOG = LoggerFactory.getLogger(Staging.class);
    private static final String GONE = "The staging table was deleted by someone else. Start again.";

    private final Copy copy;
    private final long start;
    private @Nullable CopyRecord verified;

    Staging(Copy copy) {
        this.copy = copy;
        this.start = copy.lease.calls().time().nanos();
    }

    /** Fills and verifies the staging table, and returns true; or cancels a copy that is not wanted. */
    boolean fill() {
        Optional<CopyRecord> earlier = stepBack();
        CopyRecord wanted = copy.wanted().orElse(null);
        if (wanted == null) {
            cancel();
            return false;
        }
        boolean alreadyMapped = earlier.filter(
                        found -> found.is(CopyRecord.Flag.ALREADY_MAPPED) && !found.is(CopyRecord.Flag.CANCELLED))
                .isPresent();
        if (earlier.isEmpty() && copy.staging.describe().isPresent()) {
            throw new DynatusException(
                    "The copy needs the name " + wanted.staging()
                            + " for its staging table, but a table of that name exists, and the history has no record of it. Nothing was changed. Save what you need from that table, delete it, and start again.");
        }
        boolean mapped = alreadyMapped || RepeatedMapping.isMapped(wanted, copy.passes, copy.allowed);
        if (mapped && copy.passes.mapper() != null) {
            copy.state.warn("An earlier copy has mapped the items, so they are not mapped again.");
        }
        LOG.warn(
                "{}: copying into a new table by way of {}. Every writer must be stopped.",
                wanted.table(),
                wanted.staging());
        CopyRecord next = wanted.with(CopyRecord.Flag.ALREADY_MAPPED, alreadyMapped);
        boolean resumes = earlier.filter(wanted::hasDefinitionOf).isPresent()
                && copy.staging.describe().isPresent();
        if (resumes && fill(next, mapped, true).isEmpty()) {
            return true;
        }
        copy.clear();
        fill(next, mapped, false).ifPresent(why -> {
            throw refusal(why
                    + (alreadyMapped
                            ? " The ItemMapper was left out, since an earlier copy has just applied one. The next start asks whether to apply it again."
                            : ""));
        });
        return true;
    }

    /** Returns why the staging table will not do, if it will not. */
    private Optional<String> fill(CopyRecord record, boolean alreadyMapped, boolean resumed) {
        copy.record(record);
        Passes passes = alreadyMapped ? copy.passes.withoutMapper() : copy.passes;
        CreateTableRequest table = Planner.createRequest(record.spec());
        TableDescription staging = copy.staging.ensure(table);
        Passes.Staged staged;
        Passes.Contents found;
        try {
            Passes.Staged written = passes.stage(staging, new ItemCheck(table));
            // The sums in checkpoints may be those of other items, or of another mapper.
            staged = resumed ? passes.rehearse(new ItemCheck(table)) : written;
            found = passes.read(record.staging());
        } catch (CallFailed e) {
            if (e.is(CallFailed.Kind.NOT_FOUND) && copy.staging.describe().isEmpty()) {
                return Optional.of(GONE);
            }
            throw e;
        }
        verified = record.staged(staging, staged)
                .with(CopyRecord.Flag.UNMAPPED, passes.mapper() == null && !alreadyMapped);
        return flaws(staged, found);
    }

    private static Optional<String> flaws(Passes.Staged staged, Passes.Contents found) {
        List<String> counts = new ArrayList<>();
        staged.flaws().forEach((flaw, count) -> counts.add(count + " where the item " + flaw));
        long colliding = staged.expected().items() - found.items();
        if (colliding > 0) {
            counts.add(colliding + " where the item collides with another on the new key");
        }
        if (!counts.isEmpty()) {
            return Optional.of("Of " + staged.original().items() + " items, there are " + String.join("; ", counts)
                    + ". Correct them, or give the table an ItemMapper that derives the new key.");
        }
        return found.equals(staged.expected())
                ? Optional.empty()
                : Optional.of(
                        "The staging table does not hold what was written to it. Check that nothing else writes to it.");
    }

    void backUp() {
        if (copy.allowed.backup()) {
            new Backups(copy.lease.calls(), copy.context.onUnsupported()).make(copy.spec.name(), start, copy.state);
        }
    }

    /** Reads the original again. The phase comes first, so that no instance starts on the table from here on. */
    void confirm() {
        CopyRecord record = copy.record(Objects.requireNonNull(verified)
                .with(CopyRecord.Flag.VERIFYING, true)
                .in(CopyRecord.Phase.REPLACING));
        if (!copy.passes.read(record.table()).equals(record.originalContents())) {
            throw refusal(
                    "The table changed while it was being copied. Stop every writer, and turn off time to live if items are expiring.");
        }
        requireStaging(record);
    }

    void protect() {
        copy.staging.protect();
        requireStaging(Objects.requireNonNull(verified));
    }

    private void requireStaging(CopyRecord record) {
        if (!copy.staging.holds(record)) {
            throw refusal(GONE);
        }
    }

    CopyRecord deleteOriginal() {
        CopyRecord record = copy.record(Objects.requireNonNull(verified).in(CopyRecord.Phase.REPLACING));
        requireStaging(record);
        copy.table().filter(record::isIntactOriginal).ifPresent(copy.admin::delete);
        return record;
    }

    private static CopyRefused refusal(String why) {
        return new CopyRefused("The copy was refused, and the table is unchanged. " + why);
    }

    /** Makes the original the table that counts again, if it still exists. */
    Optional<CopyRecord> stepBack() {
        Optional<CopyRecord> found = copy.unfinished();
        if (found.isEmpty() || found.get().is(CopyRecord.Phase.STAGING) || !hasOriginal(found.get())) {
            return found;
        }
        CopyRecord back = copy.record(found.get().in(CopyRecord.Phase.STAGING));
        copy.staging.unprotect();
        return Optional.of(back);
    }

    /** A deletion may have been sent and not show yet, so the answer counts only after a lease. */
    boolean hasOriginal(CopyRecord record) {
        if (record.is(CopyRecord.Phase.REPLACING)
                && !record.is(CopyRecord.Flag.VERIFYING)
                && copy.table().filter(record::isIntactOriginal).isPresent()) {
            Calls calls = copy.lease.calls();
            calls.deadline()
                    .sleep(
                            calls.destination().isEmulator() ? Duration.ofSeconds(1) : copy.lease.length(),
                            "making sure that " + record.table() + " is not being deleted");
        }
        return copy.table().filter(record::isIntactOriginal).isPresent();
    }

    /** Leaves the original as it is. The staging table is deleted only while {@code on-key-change} is still {@code copy}. */
    void cancel() {
        CopyRecord record =
                stepBack().filter(found -> found.is(CopyRecord.Phase.STAGING)).orElse(null);
        Optional<TableDescription> original =
                copy.table().filter(table -> record != null && record.isIntactOriginal(table));
        if (record == null || original.isEmpty()) {
            return;
        }
        copy.record(record.with(CopyRecord.Flag.CANCELLED, true));
        if (!copy.allowed.mayDeleteStagingTable()) {
            return;
        }
        try {
            copy.clear();
        } catch (CallFailed e) {
            if (!e.is(CallFailed.Kind.DENIED)) {
                throw e;
            }
            copy.state.warn("The copy was cancelled, but its staging table could not be deleted. " + e.getMessage());
            return;
        }
        copy.abandon(record);
    }
}
