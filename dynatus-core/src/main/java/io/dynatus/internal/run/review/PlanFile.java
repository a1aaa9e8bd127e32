package io.dynatus.internal.run.review;

import io.dynatus.SavedPlan;
import io.dynatus.internal.config.Option;
import io.dynatus.internal.config.Options;
import io.dynatus.internal.config.OptionsByName;
import io.dynatus.internal.config.RunOptions;
import io.dynatus.internal.config.TableOptions;
import io.dynatus.internal.config.Target;
import io.dynatus.internal.config.TargetOptions;
import io.dynatus.internal.data.file.ChangeFile;
import io.dynatus.internal.data.file.ChangeFiles;
import io.dynatus.internal.dynamodb.connection.Destination;
import io.dynatus.internal.dynamodb.connection.Endpoints;
import io.dynatus.internal.input.definition.Draft;
import io.dynatus.internal.input.definition.SpecWriter;
import io.dynatus.internal.input.definition.TableBinder;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.document.Digests;
import io.dynatus.internal.input.document.Documents;
import io.dynatus.internal.input.document.Json;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Order;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.document.Spelling;
import io.dynatus.internal.planning.plan.AllowedChanges;
import io.dynatus.internal.tables.sync.Approval;
import java.net.URI;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A saved plan. Every release must read the formats of all earlier ones. */
public record PlanFile(Node root) implements SavedPlan {

    private static final String REMEDY = "Nothing was written. Plan again with this setting, or apply with the plan's.";

    /** What decides the steps or where they go, beside each table's own settings. */
    private static final List<Option<?>> SETTINGS = List.of(
            TargetOptions.PREFIX,
            TargetOptions.SUFFIX,
            TargetOptions.HISTORY_TABLE,
            RunOptions.RELEASE,
            RunOptions.REVERT,
            TargetOptions.ON_UNSUPPORTED,
            TargetOptions.EMULATOR);

    /** One table, under its physical name. */
    public record Entry(TableSpec spec, AllowedChanges allowed, Approval approval) {}

    public static PlanFile of(Target target, List<Entry> tables, List<ChangeFile> changes) {
        Map<String, Object> settings = new LinkedHashMap<>();
        SETTINGS.forEach(option -> Optional.ofNullable(target.orNull(option))
                .ifPresent(value -> settings.put(option.property(), value.toString())));
        Map<String, Object> plan = new LinkedHashMap<>();
        plan.put("format", format(!changes.isEmpty()));
        plan.put("destination", destination(target));
        plan.put("application", target.get(RunOptions.APPLICATION));
        plan.put("settings", settings);
        plan.put("placeholders", placeholders(target));
        plan.put("tables", tables.stream().map(PlanFile::table).toList());
        if (!changes.isEmpty()) {
            plan.put("changes", changes.stream().map(ChangeFile::save).toList());
        }
        return new PlanFile(Node.of(plan, Place.of("the plan")));
    }

    /** Release 0.2.0 refuses the second, and so cannot leave the change files out unnoticed. */
    private static int format(boolean withChanges) {
        return withChanges ? 2 : 1;
    }

    /** As digests, since one that no definition uses may be a secret. */
    private static Map<String, String> placeholders(Target target) {
        Map<String, String> digests = new TreeMap<>(target.get(TargetOptions.PLACEHOLDERS));
        digests.replaceAll((name, value) -> Digests.text(value, 16));
        return digests;
    }

    private static String destination(Target target) {
        Destination destination = target.destination();
        return destination.endpoint() == null
                ? destination.toString()
                : Endpoints.normalised(URI.create(destination.toString())) + " (" + destination.region() + ")";
    }

    private static Map<String, Object> table(Entry entry) {
        AllowedChanges allowed = entry.allowed();
        Map<String, Object> table = new LinkedHashMap<>();
        table.put("name", allowed.table());
        table.put("steps", entry.approval().steps());
        table.put("consent", settings(allowed));
        table.put("live", entry.approval().live());
        table.put("definition", SpecWriter.write(entry.spec()));
        table.put("notes", SavedNotes.write(entry.spec().notes()));
        return table;
    }

    private static Map<String, Object> settings(AllowedChanges allowed) {
        Map<String, Object> settings = new TreeMap<>(Map.of(
                TableOptions.ON_KEY_CHANGE.property(), Spelling.word(allowed.onKeyChange()),
                TableOptions.ON_INDEX_CHANGE.property(), Spelling.word(allowed.onIndexChange()),
                TableOptions.UNDECLARED_INDEXES.property(), Spelling.word(allowed.undeclaredIndexes()),
                TableOptions.IGNORE_CAPACITY.property(), allowed.ignoreCapacity(),
                TableOptions.BACKUP.property(), allowed.backup(),
                TableOptions.DROP_INDEXES.property(), text(allowed.dropIndexes()),
                TableOptions.UNDO.property(), allowed.undo()));
        // 0.2.0 refuses a plan that names the last two.
        settings.values().removeIf(""::equals);
        return settings;
    }

    public static PlanFile parse(String json, String source) {
        Node root = Documents.parseJson(source, json);
        if (!root.isMap()
                || !root.get("format").text().matches("\\d+")
                || !root.get("tables").isList()
                || !root.get("settings").isMap()) {
            throw root.error("This is not a saved plan. Make one with dynatus plan --out.");
        }
        if (!root.get("format").text().equals("" + format(root.has("changes")))) {
            throw root.get("format")
                    .error(
                            "The plan has format " + root.get("format").text()
                                    + ", and this release reads format 1, and format 2 with change files. Apply it with the release that made it, or plan again.");
        }
        return new PlanFile(root);
    }

    @Override
    public String toJson() {
        return Json.indented(root);
    }

    @Override
    public String tablePrefix() {
        return root.get("settings").get(TargetOptions.PREFIX.property()).text();
    }

    @Override
    public List<String> tables() {
        return root.get("tables").items().stream()
                .map(table -> table.get("name").text())
                .toList();
    }

    /** The given target, with the plan's settings. A setting that it has must agree with the plan's. */
    public Target on(Target given) {
        if (!root.get("destination").text().equals(destination(given))) {
            throw root.get("destination")
                    .error("The plan was made for the destination \""
                            + root.get("destination").text() + "\", and this run has \"" + destination(given)
                            + "\". Point it there, or plan again.");
        }
        Options options = given.options().with(TableOptions.TABLES, null);
        for (Option<?> option : SETTINGS) {
            options = options.with(option, null);
        }
        options = bound(options, "", root.get("settings"));

        for (Node table : root.get("tables").items()) {
            options = bound(options, "tables.[" + table.get("name").text() + "].", table.get("consent"));
        }
        options = options.with(RunOptions.APPLICATION, root.get("application").text());
        requireAgreement(given, options);
        return new Target(given.id(), given.client(), options);
    }

    private static Options bound(Options start, String prefix, Node values) {
        Options options = start;
        for (Node.Entry value : values.entries()) {
            try {
                options = OptionsByName.with(
                        options, prefix + value.key(), value.value().text());
            } catch (IllegalArgumentException e) {
                throw value.place().error(e.getMessage() + " Plan again.");
            }
        }
        return options;
    }

    private void requireAgreement(Target given, Options planned) {
        Options options = given.options();
        Node settings = root.get("settings");
        SETTINGS.forEach(option -> requireSame(settings, "dynatus." + option.property(), option, options, planned));
        requireSame(root.get("application"), "the application's name", RunOptions.APPLICATION, options, planned);
        // A plan of 0.2.0 does not list its placeholders.
        if (root.has("placeholders")) {
            Node known = root.get("placeholders");
            placeholders(given).forEach((name, digest) -> {
                if (known.entries().stream()
                        .noneMatch(each ->
                                each.key().equals(name) && each.value().text().equals(digest))) {
                    throw known.error("The plan was not made with this run's value of dynatus.placeholders." + name
                            + ". " + REMEDY);
                }
            });
        }
        List<String> tables = tables();
        Map<String, Options> own = new HashMap<>();
        options.get(TableOptions.TABLES)
                .forEach((name, values) -> own.merge(
                        TableOptions.tableMeant(name, tables)
                                .orElseThrow(() -> root.get("tables")
                                        .error("dynatus.tables." + name + " is set, and the plan has no such table. "
                                                + Spelling.advice(name, tables))),
                        values,
                        Options::overlaid));
        for (Node table : root.get("tables").items()) {
            String name = table.get("name").text();
            Options wanted = options.overlaid(own.getOrDefault(name, Options.DEFAULTS));
            Options saved = planned.get(TableOptions.TABLES).getOrDefault(name, Options.DEFAULTS);
            TableOptions.OF_ONE_TABLE.forEach(option -> requireSame(
                    table.get("consent"), option.property() + " of the table " + name, option, wanted, saved));
        }
    }

    private static void requireSame(Node place, String what, Option<?> option, Options given, Options planned) {
        if (given.isSet(option) && !text(given.orNull(option)).equals(text(planned.orNull(option)))) {
            throw place.error("The plan was made with \"" + text(planned.orNull(option)) + "\" for " + what
                    + ", and this run has \"" + text(given.orNull(option)) + "\". " + REMEDY);
        }
    }

    private static String text(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(PlanFile::text).sorted().collect(Collectors.joining(","));
        }
        return value instanceof Enum<?> constant
                ? Spelling.word(constant)
                : Objects.toString(value, "").strip();
    }

    public List<ChangeFile> changeFiles(List<ReviewedTable> tables) {
        Map<String, TableSpec> byName =
                tables.stream().collect(Collectors.toMap(table -> table.spec().name(), ReviewedTable::spec));
        return root.get("changes").items().stream()
                .map(saved -> ChangeFiles.restore(saved, byName))
                .sorted(Comparator.comparing(
                        file -> file.spec(Target.DEFAULT_ID).order(), Order::compare))
                .toList();
    }

    public List<ReviewedTable> reviewedTables() {
        return root.get("tables").items().stream()
                .map(table -> {
                    Map<String, String> steps = new LinkedHashMap<>();
                    table.get("steps")
                            .entries()
                            .forEach(step -> steps.put(step.key(), step.value().text()));
                    TableSpec spec = SavedNotes.on(
                            TableBinder.bind(new Draft(table.get("definition"), false)), table.get("notes"));
                    return new ReviewedTable(
                            spec.named(table.get("name").text()),
                            new Approval(table.get("live").text(), steps));
                })
                .toList();
    }
}
