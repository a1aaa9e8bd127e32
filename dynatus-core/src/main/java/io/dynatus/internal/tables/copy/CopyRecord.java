package io.dynatus.internal.tables.copy;

import io.dynatus.internal.dynamodb.call.TableAdmin;
import io.dynatus.internal.dynamodb.history.History;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.input.definition.SpecWriter;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.document.Spelling;
import io.dynatus.internal.planning.plan.LiveTable;
import io.dynatus.internal.planning.planner.Planner;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** A copy's row in the history. It says how far the copy is, and which table holds all the items. */
public record CopyRecord(Row row) {
    private static final String SUFFIX = ".dynatus-copy";

    /** A phase is recorded before its first call. */
    enum Phase {
        /** The staging table is being filled. The original is complete. */
        STAGING,
        /** The staging table is verified. The original is read once more, and deleted. */
        REPLACING,
        /** The new table is being filled. The staging table is complete. */
        RESTORING,
        /** The new table is verified, and gets its remaining settings. */
        FINISHING,
        DONE
    }

    public static Row key(String table) {
        return Row.of(History.RECORDS, "copy#" + table);
    }

    static Optional<CopyRecord> find(String table, List<Row> records) {
        String sort = key(table).text(Row.SORT);
        return records.stream()
                .filter(row -> row.text(Row.SORT).equals(sort))
                .map(CopyRecord::new)
                .findFirst();
    }

    public static String stagingName(String table) {
        return table.length() + SUFFIX.length() <= 255
                ? table + SUFFIX
                : table.substring(0, 230) + "-" + Integer.toHexString(table.hashCode()) + SUFFIX;
    }

    /** Whether a copy has come so far that the table may be missing or half filled. */
    public static boolean isUnderWay(String table, List<Row> records) {
        return find(table, records)
                .filter(copy -> !copy.is(Phase.DONE) && !copy.is(Phase.STAGING))
                .isPresent();
    }

    /** Whether a copy has begun, and has neither ended nor been cancelled. */
    public static boolean isWanted(String table, List<Row> records) {
        return find(table, records)
                .filter(copy -> !copy.is(Phase.DONE) && !(copy.is(Phase.STAGING) && copy.is(Flag.CANCELLED)))
                .isPresent();
    }

    /** The identities of the table and of the earlier ones whose items it holds, or is to hold. */
    public static List<String> lineage(String table, @Nullable TableDescription live, List<Row> records) {
        String id = live == null ? "" : TableAdmin.identity(live);
        List<String> ids = new ArrayList<>(List.of(id));
        find(table, records)
                .filter(copy -> !copy.is(Phase.DONE)
                        || copy.row.find("tableId").orElse(id).equals(id))
                .filter(copy -> !copy.is(Phase.STAGING) || copy.originalId().equals(id))
                .ifPresent(copy -> {
                    ids.add(copy.row.text("originalId"));
                    ids.addAll(copy.row.texts("earlierIds"));
                });
        return ids.stream().distinct().toList();
    }

    static CopyRecord begin(TableSpec next, LiveTable original, List<Row> records) {
        List<String> lineage = lineage(next.name(), original.table(), records);
        TableSpec before = Planner.definitionOf(original);
        List<AttributeValue> mappings = find(next.name(), records).stream()
                .flatMap(last -> last.mappings(Mapping.keyOf(before)))
                .distinct()
                .map(Mapping::stored)
                .toList();
        return new CopyRecord(key(next.name())
                        .with("mappings", AttributeValue.fromL(mappings))
                        .with("table", next.name())
                        .with("staging", stagingName(next.name()))
                        .with("definition", SpecWriter.toJson(next))
                        .with("before", SpecWriter.toJson(before))
                        .with("originalId", lineage.get(0))
                        .with("earlierIds", lineage.subList(1, lineage.size())))
                .in(Phase.STAGING);
    }

    /** What the original's items had been through when this copy began. */
    List<Mapping> earlierMappings() {
        AttributeValue stored = row.item().get("mappings");
        return stored == null ? List.of() : stored.l().stream().map(Mapping::of).toList();
    }

    /** What the items have been through, given the key that the table has now. */
    private Stream<Mapping> mappings(String key) {
        String from = Mapping.keyOf(before());
        String to = Mapping.keyOf(spec());
        boolean replaced = !key.equals(from);
        boolean hasItems = row.number("items").orElse(0) > 0;
        List<Mapping> own = new ArrayList<>();
        if (is(Flag.ALREADY_MAPPED) && !replaced && (is(Flag.CANCELLED) || is(Phase.DONE))) {
            // The mapper that was left out of this copy must not run at the next start instead.
            own.add(new Mapping(from, to, ""));
        } else if (replaced && hasItems && !is(Flag.UNMAPPED)) {
            String digest = Long.toString(contents().digest());
            own.add(is(Flag.ALREADY_MAPPED) ? new Mapping("", from, digest) : new Mapping(from, to, digest));
        }
        return Stream.concat(earlierMappings().stream(), own.stream());
    }

    CopyRecord in(Phase phase) {
        boolean staged = (phase == Phase.REPLACING && !is(Flag.VERIFYING)) || phase == Phase.RESTORING;
        return new CopyRecord(row.with("phase", Spelling.word(phase))
                .with("complete", staged ? staging() : table())
                .stamped());
    }

    /** What a row may say beside its phase. One that lacks a flag is read the cautious way. */
    enum Flag {
        /** In {@code replacing}: no deletion has been sent yet. */
        VERIFYING("verifying"),
        /** In {@code staging}: no start wants the copy, and the staging table is only left over. */
        CANCELLED("calledOff"),
        /** The original's items have been through a mapper, in a copy that was edited before it ended. */
        ALREADY_MAPPED("alreadyMapped"),
        /** The staged items have been through none. */
        UNMAPPED("unmapped");

        private final String attribute;

        Flag(String attribute) {
            this.attribute = attribute;
        }
    }

    CopyRecord with(Flag flag, boolean value) {
        return new CopyRecord(row.with(flag.attribute, value));
    }

    boolean is(Flag flag) {
        return row.flag(flag.attribute);
    }

    /** With what the verified staging table holds, and what the original held. */
    CopyRecord staged(TableDescription staging, Passes.Staged staged) {
        return new CopyRecord(row.with("stagingId", TableAdmin.identity(staging))
                .with("items", staged.expected().items())
                .with("digest", staged.expected().digest())
                .with("originalDigest", staged.original().digest()));
    }

    /** Once every staged item has been written to this table. */
    CopyRecord filled(TableDescription table) {
        return new CopyRecord(row.with("tableId", TableAdmin.identity(table)));
    }

    boolean hasFilled(TableDescription table) {
        return TableAdmin.identity(table).equals(row.text("tableId"));
    }

    boolean followsAnother() {
        return !row.texts("earlierIds").isEmpty() || !earlierMappings().isEmpty();
    }

    String originalId() {
        return row.text("originalId");
    }

    /** Ended with nothing copied. The row stays for what it says of earlier copies. */
    CopyRecord abandoned() {
        return new CopyRecord(row.with("tableId", originalId())).in(Phase.DONE);
    }

    /** Before the first item is written to this table. */
    CopyRecord filling(TableDescription table) {
        return new CopyRecord(row.with("fillingId", TableAdmin.identity(table)));
    }

    /** Whether the copy is known to have written nothing to this table. */
    boolean neverWroteTo(TableDescription table) {
        return is(Phase.REPLACING)
                || row.find("fillingId")
                        .or(() -> row.find("tableId"))
                        .filter(id -> !id.equals(TableAdmin.identity(table)))
                        .isPresent();
    }

    /** With the id, empty for a missing table, of what the operator was asked to replace with a backup. */
    CopyRecord refusing(String id) {
        return new CopyRecord(row.with("refusedId", id));
    }

    Optional<String> refusedId() {
        return row.find("refusedId");
    }

    /** With a restored table in the original's place. It is the same table only if it has the same items. */
    CopyRecord withOriginal(TableDescription table, boolean sameItems) {
        List<String> earlier = sameItems
                ? Stream.concat(Stream.of(originalId()), row.texts("earlierIds").stream())
                        .toList()
                : List.of();
        return new CopyRecord(row.with("originalId", TableAdmin.identity(table)).with("earlierIds", earlier));
    }

    boolean is(Phase phase) {
        return row.text("phase").equals(Spelling.word(phase));
    }

    String table() {
        return row.text("table");
    }

    String staging() {
        return row.text("staging");
    }

    boolean hasDefinitionOf(CopyRecord other) {
        return row.text("definition").equals(other.row.text("definition"));
    }

    /** The new table as the start that staged the items defined it. */
    TableSpec spec() {
        return spec(row.text("definition"));
    }

    /** The original's settings. */
    TableSpec before() {
        return spec(row.find("before").orElse(row.text("definition")));
    }

    private TableSpec spec(String json) {
        return SpecWriter.fromJson(json, "the recorded copy of " + table());
    }

    /** Whether this is the original, and it is not being deleted. */
    boolean isIntactOriginal(@Nullable TableDescription table) {
        return table != null
                && TableAdmin.isStaying(table)
                && TableAdmin.identity(table).equals(row.text("originalId"))
                && (is(Phase.STAGING) || is(Phase.REPLACING));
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
}
