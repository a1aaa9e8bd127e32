package io.dynatus.internal.copy;

import io.dynatus.OnKeyChange;
import io.dynatus.internal.call.TableAdmin;
import io.dynatus.internal.definition.SpecWriter;
import io.dynatus.internal.definition.TableSpec;
import io.dynatus.internal.history.History;
import io.dynatus.internal.history.Row;
import io.dynatus.internal.plan.Step;
import io.dynatus.internal.plan.TablePlan;
import io.dynatus.internal.report.Report;
import java.util.List;
import java.util.Locale;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** A copy's row in the history. It says how far the copy is, and which table holds all the items. */
public record CopyRecord(Row row) {
    private static final String SUFFIX = ".dynatus-copy";

    /** A phase is recorded before its first call. */
    enum Phase {
        /** The staging table is being filled. The original is complete. */
        STAGING,
        /** The staging table is verified, and the original is being deleted. */
        REPLACING,
        /** The new table is being filled. The staging table is complete. */
        RESTORING,
        /** The new table is verified, and gets its remaining settings. */
        FINISHING,
        DONE
    }

    static Row key(String table) {
        return Row.of(History.RECORDS, "copy#" + table);
    }

    static CopyRecord begin(String table, String definition, TableDescription original) {
        String staging = table.length() + SUFFIX.length() <= 255
                ? table + SUFFIX
                : table.substring(0, 230) + "-" + Integer.toHexString(table.hashCode()) + SUFFIX;
        return new CopyRecord(key(table)
                        .with("table", table)
                        .with("staging", staging)
                        .with("definition", definition)
                        .with("originalId", TableAdmin.identity(original)))
                .in(Phase.STAGING);
    }

    CopyRecord in(Phase phase) {
        boolean staged = phase == Phase.REPLACING || phase == Phase.RESTORING;
        return new CopyRecord(row.with("phase", Report.word(phase))
                .with("complete", staged ? staging() : table())
                .stamped());
    }

    /** With what the verified staging table holds, and what the original held. */
    CopyRecord staged(TableDescription staging, Passes.Contents contents, Passes.Contents original) {
        return new CopyRecord(row.with("stagingId", TableAdmin.identity(staging))
                        .with("items", contents.items())
                        .with("digest", contents.digest())
                        .with("originalDigest", original.digest()))
                .in(Phase.REPLACING);
    }

    Phase phase() {
        return Phase.valueOf(row.text("phase").toUpperCase(Locale.ROOT));
    }

    boolean isDone() {
        return row.text("phase").equals(Report.word(Phase.DONE));
    }

    String table() {
        return row.text("table");
    }

    String staging() {
        return row.text("staging");
    }

    String definition() {
        return row.text("definition");
    }

    TableSpec spec() {
        return SpecWriter.fromJson(definition(), "the recorded copy of " + table());
    }

    boolean isOriginal(TableDescription table) {
        return TableAdmin.identity(table).equals(row.text("originalId"));
    }

    boolean isStaging(TableDescription table) {
        return TableAdmin.identity(table).equals(row.text("stagingId"));
    }

    Passes.Contents contents() {
        return contents("digest");
    }

    Passes.Contents originalContents() {
        return contents("originalDigest");
    }

    private Passes.Contents contents(String digest) {
        return new Passes.Contents(
                row.number("items").orElseThrow(), row.number(digest).orElseThrow());
    }

    /** The plan, once it is known whether the table has an unfinished copy. */
    public static TablePlan amend(TablePlan plan, String table, List<Row> records, OnKeyChange consent) {
        String sort = key(table).text(Row.SORT);
        return records.stream()
                .filter(row -> row.text(Row.SORT).equals(sort))
                .map(CopyRecord::new)
                .filter(copy -> !copy.isDone())
                .findFirst()
                .map(copy -> copy.amend(plan, consent))
                .orElse(plan);
    }

    private TablePlan amend(TablePlan plan, OnKeyChange consent) {
        String what =
                "finish the copy (phase " + row.text("phase") + "; all items are in " + row.text("complete") + ")";
        if (row.isTooNew()) {
            return plan.startingWith(
                    Step.blocked(Step.COPY, what, "A later release of Dynatus began it. Finish it with that release."));
        }
        if (consent == OnKeyChange.COPY) {
            return plan.startingWith(Step.copy(what));
        }
        if (phase() == Phase.STAGING && !plan.has(Step.CREATE_TABLE) && !plan.has(Step.DELETE_TABLE)) {
            return plan.warning(
                    "A copy into " + staging()
                            + " is unfinished, and the table is whole. A start with dynatus.on-key-change=copy finishes the copy or clears it away.");
        }
        return plan.startingWith(
                Step.blocked(Step.COPY, what, "Start with dynatus.on-key-change=copy, and delete neither table."));
    }
}
