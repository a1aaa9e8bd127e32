package io.dynatus.internal.config;

import io.dynatus.OnIndexChange;
import io.dynatus.OnKeyChange;
import io.dynatus.UndeclaredIndexes;
import io.dynatus.internal.input.document.Spelling;
import io.dynatus.internal.planning.plan.AllowedChanges;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What governs one table. */
public final class TableOptions {
    public static final Option<OnKeyChange> ON_KEY_CHANGE = Option.of("on-key-change", OnKeyChange.FAIL);
    public static final Option<OnIndexChange> ON_INDEX_CHANGE = Option.of("on-index-change", OnIndexChange.FAIL);
    public static final Option<UndeclaredIndexes> UNDECLARED_INDEXES =
            Option.of("undeclared-indexes", UndeclaredIndexes.KEEP);
    public static final Option<Boolean> IGNORE_CAPACITY = Option.of("ignore-capacity", false);
    public static final Option<Boolean> BACKUP = Option.of("backup", false);

    static final List<Option<?>> PROPERTIES =
            List.of(ON_KEY_CHANGE, ON_INDEX_CHANGE, UNDECLARED_INDEXES, IGNORE_CAPACITY, BACKUP);

    public static final Option<List<String>> DROP_INDEXES = Option.list("drop-indexes", String.class);
    public static final Option<String> UNDO = Option.of("undo", "");
    public static final Option<String> MAP_AGAIN = Option.of("map-again", "");

    /** The properties below {@code tables.<name>.}. The last three make sense for a single table only. */
    public static final List<Option<?>> OF_ONE_TABLE = Stream.concat(
                    PROPERTIES.stream(), Stream.of(DROP_INDEXES, UNDO, MAP_AGAIN))
            .toList();

    /** What single tables have of their own, by declared name. */
    public static final Option<Map<String, Options>> TABLES = Option.notInherited(Option.map("", Options.class));

    /** The default target's {@link #TABLES}, as a further target has them. */
    static final Option<Map<String, Options>> INHERITED_TABLES = Option.map("", Options.class);

    private TableOptions() {}

    /** Environment variables keep neither case nor punctuation, so a name that is no table's matches without them. */
    public static Optional<String> tableMeant(String given, Collection<String> declared) {
        if (declared.contains(given)) {
            return Optional.of(given);
        }
        List<String> alike =
                declared.stream().filter(name -> Spelling.alike(name, given)).toList();
        return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
    }

    private static List<Options> entries(Map<String, Options> tables, String table, Collection<String> declared) {
        return tables.entrySet().stream()
                .filter(own ->
                        tableMeant(own.getKey(), declared).filter(table::equals).isPresent())
                .map(Map.Entry::getValue)
                .toList();
    }

    /** What was given to a table of the same name elsewhere allows this one nothing. */
    private static Options withoutPermissions(Options given) {
        Options options = given.with(DROP_INDEXES, null).with(UNDO, null).with(MAP_AGAIN, null);
        for (Option<?> option : List.of(ON_KEY_CHANGE, ON_INDEX_CHANGE, UNDECLARED_INDEXES)) {
            options = given.isSet(option) ? options.withUntyped(option, Options.DEFAULTS.get(option)) : options;
        }
        return options;
    }

    /**
     * What one table may undergo.
     *
     * @param elsewhere the names that other targets declare
     */
    static AllowedChanges allowed(
            Options all, String target, String table, Collection<String> declared, Collection<String> elsewhere) {
        Options options = all;
        List<String> everywhere =
                Stream.concat(declared.stream(), elsewhere.stream()).distinct().toList();
        for (Options inherited : entries(all.get(INHERITED_TABLES), table, everywhere)) {
            options = options.overlaid(elsewhere.contains(table) ? withoutPermissions(inherited) : inherited);
        }
        for (Options own : entries(all.get(TABLES), table, everywhere)) {
            options = options.overlaid(own);
        }
        return new AllowedChanges(
                options.get(ON_KEY_CHANGE),
                options.get(ON_INDEX_CHANGE),
                options.get(UNDECLARED_INDEXES),
                options.get(IGNORE_CAPACITY),
                options.get(BACKUP),
                table,
                options.get(ON_KEY_CHANGE) == OnKeyChange.COPY,
                options.get(DROP_INDEXES).stream().map(String::strip).toList(),
                options.get(UNDO).strip(),
                options.get(MAP_AGAIN).strip(),
                target.equals(Target.DEFAULT_ID) ? "" : target);
    }
}
