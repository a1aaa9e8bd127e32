package io.dynatus.internal.run.review;

import io.dynatus.DynatusException;
import io.dynatus.internal.config.Options;
import io.dynatus.internal.config.Target;
import io.dynatus.internal.config.TargetOptions;
import io.dynatus.internal.dynamodb.call.Calls;
import io.dynatus.internal.dynamodb.call.TableAdmin;
import io.dynatus.internal.dynamodb.call.Workers;
import io.dynatus.internal.input.definition.SpecWriter;
import io.dynatus.internal.input.definition.TableChecks;
import io.dynatus.internal.input.document.Json;
import io.dynatus.internal.input.template.Variables;
import io.dynatus.internal.planning.plan.LiveTable;
import io.dynatus.internal.planning.planner.Planner;
import io.dynatus.internal.tables.apply.Observer;
import io.dynatus.internal.tables.copy.CopyRecord;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.model.ListTablesRequest;
import software.amazon.awssdk.services.dynamodb.model.ListTablesResponse;
import software.amazon.awssdk.services.dynamodb.model.TableClass;
import software.amazon.awssdk.services.dynamodb.model.TableStatus;

/** Writes definitions of live tables, with nothing in them that is a default. */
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
                .map(spec -> Json.indented(tidied(SpecWriter.write(spec), false)));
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
