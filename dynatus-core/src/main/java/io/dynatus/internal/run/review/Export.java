package io.dynatus.internal.run.review;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dynatus.DynatusException;
import io.dynatus.internal.config.Options;
import io.dynatus.internal.config.Target;
import io.dynatus.internal.config.TargetOptions;
import io.dynatus.internal.dynamodb.call.Calls;
import io.dynatus.internal.dynamodb.call.TableAdmin;
import io.dynatus.internal.dynamodb.call.Workers;
import io.dynatus.internal.input.definition.CreationOnly;
import io.dynatus.internal.input.definition.Fingerprint;
import io.dynatus.internal.input.definition.SpecWriter;
import io.dynatus.internal.input.definition.TableChecks;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.document.Json;
import io.dynatus.internal.input.document.Source;
import io.dynatus.internal.input.shape.Definitions;
import io.dynatus.internal.input.template.Inputs;
import io.dynatus.internal.input.template.Variables;
import io.dynatus.internal.planning.plan.LiveTable;
import io.dynatus.internal.planning.planner.Planner;
import io.dynatus.internal.tables.apply.Observer;
import io.dynatus.internal.tables.copy.CopyRecord;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.model.ListTablesRequest;
import software.amazon.awssdk.services.dynamodb.model.ListTablesResponse;
import software.amazon.awssdk.services.dynamodb.model.TableClass;
import software.amazon.awssdk.services.dynamodb.model.TableStatus;

/** Writes definitions of declared tables, or of live ones with nothing in them that is a default. */
public record Export(Target target, Calls calls) {
    private static final int AT_ONCE = 8;
    private static final List<String> FIRST =
            List.of("TableName", "IndexName", "BillingMode", "KeySchema", "AttributeDefinitions");

    /** By declared name. */
    public Map<String, String> of(Collection<String> names) {
        Map<String, String> definitions = new ConcurrentSkipListMap<>();
        Workers.forEach(names.isEmpty() ? declaredNames() : List.copyOf(names), AT_ONCE, name -> {
            Optional<String> definition = definition(name);
            if (definition.isEmpty() && !names.isEmpty()) {
                throw new DynatusException("There is no table " + target.tableName(name) + " at " + calls.destination()
                        + ". Name tables without their prefix and suffix.");
            }
            if (definition.isPresent() && !TableChecks.isName(name)) {
                throw new DynatusException(
                        "Without its prefix and suffix, the name of " + target.tableName(name)
                                + " is too short for a definition, which needs 3 characters. Import it with no prefix and suffix.");
            }
            definition.ifPresent(json -> definitions.put(name, json));
        });
        return definitions;
    }

    /** By declared name. The notes say what a plain definition cannot. */
    public static Map<String, String> ofDeclared(List<TableSpec> tables, Consumer<String> notes) {
        Map<String, String> definitions = new TreeMap<>();
        for (TableSpec table : tables) {
            String json = json(table);
            if (!Fingerprint.of(readBack(table.name(), json)).equals(Fingerprint.of(table))) {
                throw new DynatusException(
                        "A definition of " + table.name() + " would not read back as the same table. Keep using "
                                + table.notes().source() + ".");
            }
            definitions.put(table.name(), json);
            notCarriedOver(table.notes()).forEach(note -> notes.accept(table.name() + ": " + note));
        }
        return definitions;
    }

    private static TableSpec readBack(String table, String json) {
        String name = "the definition written for " + table + " (JSON)";
        Definitions again = new Definitions(Inputs.NONE);
        again.addFile(new Source(name, name, () -> new ByteArrayInputStream(json.getBytes(UTF_8))));
        return again.tables().get(0);
    }

    private static List<String> notCarriedOver(TableSpec.Notes notes) {
        List<String> lines = new ArrayList<>();
        notes.unresolved().forEach(setting -> lines.add("Left out, since " + setting));
        notes.warnings().stream()
                .filter(warning -> !warning.equals(CreationOnly.AUTO_SCALING))
                .forEach(lines::add);
        if (notes.autoScaled() || notes.creationOnly().stream().anyMatch(Export::isCapacity)) {
            lines.add(
                    "The source applies capacity at creation only, but the new file would set it on the live table too, undoing any auto scaling. Set dynatus.ignore-capacity=true.");
        }
        notes.creationOnly().stream()
                .filter(part -> !isCapacity(part))
                .map(part -> part.member()
                        + (part.part().isEmpty() || part.part().equals(CreationOnly.ANY)
                                ? ""
                                : " (" + part.part() + ")"))
                .distinct()
                .sorted()
                .forEach(
                        setting -> lines.add(
                                "The source applies " + setting
                                        + " at creation only, but the new file would set it on the live table too. Remove it from the file to leave it unmanaged."));
        notes.derivation().indexes().stream()
                .sorted()
                .forEach(index -> lines.add("A class does not declare the projection of the index " + index
                        + ", but the new file does. Compare it with the live one."));
        return lines;
    }

    private static boolean isCapacity(CreationOnly part) {
        return part.member().equals(CreationOnly.READS) || part.member().equals(CreationOnly.WRITES);
    }

    private List<String> declaredNames() {
        Pattern declared = Pattern.compile(Pattern.quote(target.get(TargetOptions.PREFIX)) + "(.{3,})"
                + Pattern.quote(target.get(TargetOptions.SUFFIX)));
        List<String> names = new ArrayList<>();
        String after = null;
        do {
            ListTablesResponse page = calls.send(
                    ListTablesRequest.builder().exclusiveStartTableName(after).build(), ListTablesResponse.class);
            page.tableNames().stream()
                    .filter(name -> !isOwn(name))
                    .map(declared::matcher)
                    .filter(Matcher::matches)
                    .forEach(name -> names.add(name.group(1)));
            after = page.lastEvaluatedTableName();
        } while (after != null);
        return names;
    }

    /** Other services' history tables too, as far as they have the usual name. */
    private boolean isOwn(String table) {
        return table.equals(target.tableName(target.get(TargetOptions.HISTORY_TABLE)))
                || table.contains(Options.DEFAULTS.get(TargetOptions.HISTORY_TABLE))
                || table.endsWith(CopyRecord.stagingName(""));
    }

    private Optional<String> definition(String name) {
        TableAdmin admin = new TableAdmin(calls);
        return admin.describe(target.tableName(name))
                .filter(TableAdmin::isStaying)
                .map(table ->
                        table.tableStatus() == TableStatus.CREATING ? admin.awaitActive(table.tableName()) : table)
                .map(table -> new Observer(calls, null).lookAtAll(Planner.definitionOf(LiveTable.of(table))))
                .map(live -> Planner.definitionOf(live)
                        .with(table -> table.tableName(name)
                                .deletionProtectionEnabled(
                                        Boolean.TRUE.equals(live.table().deletionProtectionEnabled()) ? true : null)))
                .map(spec -> spec.with(table -> table.tableClass(
                        spec.table().tableClass() == TableClass.STANDARD
                                ? null
                                : spec.table().tableClass())))
                .map(Export::json);
    }

    private static String json(TableSpec spec) {
        return Json.indented(tidied(SpecWriter.write(spec), false));
    }

    private static Object tidied(Object value, boolean inPolicy) {
        if (value instanceof String text) {
            return Variables.escaped(text, inPolicy);
        }
        if (value instanceof Map<?, ?> map) {
            Map<Object, Object> members = new LinkedHashMap<>();
            Stream.concat(FIRST.stream(), map.keySet().stream())
                    .forEach(key -> Optional.<Object>ofNullable(map.get(key))
                            .filter(member -> !(member instanceof Collection<?> list && list.isEmpty()))
                            .ifPresent(member -> members.put(key, tidied(member, key.equals("ResourcePolicy")))));
            return members;
        }
        return value instanceof List<?> list
                ? list.stream().map(item -> tidied(item, inPolicy)).toList()
                : value;
    }
}
