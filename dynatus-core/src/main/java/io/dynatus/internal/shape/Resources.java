package io.dynatus.internal.shape;

import io.dynatus.internal.definition.Draft;
import io.dynatus.internal.definition.SdkBinder;
import io.dynatus.internal.files.Node;
import io.dynatus.internal.template.Evaluator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Finds the tables among a template's resources. */
final class Resources {

    private final Node template;
    private final Evaluator evaluator;
    private final Reading reading;

    Resources(Node template, Evaluator evaluator, Reading reading) {
        this.template = template;
        this.evaluator = evaluator;
        this.reading = reading;
    }

    void read() {
        read(visible(evaluator.open(template.get("Resources"))), Map.of());
    }

    /** Refuses a part of a template that may hold tables which cannot be seen. */
    static Node visible(Node node) {
        if (node.isUnresolved()) {
            throw node.error("This may hide a table, and Dynatus does not evaluate it. Write the resources here, or"
                    + " add the file that holds them to dynatus.locations instead of this one. " + node.text());
        }
        return node;
    }

    private void read(Node resources, Map<String, String> loop) {
        Evaluator scoped = evaluator.binding(loop);
        for (Node.Entry entry : resources.distinctEntries()) {
            if (entry.key().startsWith("Fn::ForEach::")) {
                forEach(entry, scoped, loop);
            } else if (entry.key().startsWith("Fn::")) {
                throw entry.place()
                        .error(entry.key() + " may hide a table, and Dynatus does not evaluate it."
                                + " Use the processed template, or write the resources here.");
            } else {
                Node resource = visible(scoped.open(entry.value()));
                if (resource.has("Fn::Transform") && !resource.has("Type")) {
                    read(resource, loop);
                }
                String type = visible(scoped.open(resource.get("Type"))).text().toLowerCase(Locale.ROOT);
                if (type.matches("aws::(dynamodb::(global)?table|serverless::simpletable)")) {
                    reading.table(() -> table(logicalId(entry.key(), loop), type, resource, scoped));
                }
            }
        }
    }

    private void forEach(Node.Entry entry, Evaluator scoped, Map<String, String> loop) {
        List<Node> parts = entry.value().items();
        if (parts.size() != 3 || !parts.get(2).isMap()) {
            throw entry.place().error("Fn::ForEach takes a name, a list and a map of resources.");
        }
        if (!mayHoldTable(parts.get(2))) {
            return;
        }
        Node values = scoped.evaluate(parts.get(1));
        values.firstUnresolved().ifPresent(unresolved -> {
            throw unresolved.error("Fn::ForEach hides a table because its list is not known. " + unresolved.text());
        });
        if (!values.isList()) {
            throw values.error("Fn::ForEach needs a list here.");
        }
        for (Node value : values.items()) {
            scoped.spend(value, 100);
            Map<String, String> inner = new HashMap<>(loop);
            inner.put(parts.get(0).text(), value.text());
            read(parts.get(2), inner);
        }
    }

    private static boolean mayHoldTable(Node resources) {
        return resources.entries().stream()
                .anyMatch(entry -> entry.key().startsWith("Fn::")
                        || !entry.value().get("Type").text().matches("(?i)\\w+::(?!.*table$)[\\w:]+"));
    }

    private static String logicalId(String key, Map<String, String> loop) {
        String id = key;
        for (Map.Entry<String, String> variable : loop.entrySet()) {
            id = id.replace("${" + variable.getKey() + "}", variable.getValue())
                    .replace("&{" + variable.getKey() + "}", variable.getValue().replaceAll("[^A-Za-z0-9]", ""));
        }
        return id;
    }

    private Optional<Draft> table(String logicalId, String type, Node resource, Evaluator scoped) {
        SdkBinder.allowOnly(
                resource,
                List.of(
                        "Type",
                        "Properties",
                        "Condition",
                        "DependsOn",
                        "DeletionPolicy",
                        "UpdateReplacePolicy",
                        "Metadata",
                        "CreationPolicy",
                        "UpdatePolicy",
                        "Connectors",
                        "IgnoreGlobals"));
        if (resource.has("Condition")) {
            Node condition = scoped.condition(resource.get("Condition"));
            if (condition.isUnresolved()) {
                throw condition.error("Whether the table " + logicalId + " exists is not known. " + condition.text());
            }
            if (!condition.asBoolean("A condition")) {
                return Optional.empty();
            }
        }
        Node properties = visible(scoped.evaluate(resource.get("Properties")));
        if (properties.has("Fn::Transform")) {
            throw properties.error("Fn::Transform hides part of this table. Use the processed template.");
        }
        if (!properties.has("TableName") && !logicalId.isEmpty()) {
            properties = properties.with("TableName", logicalId);
        }
        if (type.endsWith("globaltable")) {
            return Optional.of(
                    GlobalTables.translate(properties, reading.inputs().region()));
        }
        if (type.endsWith("simpletable")) {
            properties = simpleTable(
                    properties, scoped.evaluate(template.get("Globals").get("SimpleTable")));
        }
        return Optional.of(new Draft(properties, true));
    }

    private static Node simpleTable(Node own, Node globals) {
        Node table = own;
        for (Node.Entry global : globals.entries()) {
            Node merged = table.has(global.key()) ? table.get(global.key()) : global.value();
            for (Node.Entry member : global.value().entries()) {
                merged = merged.has(member.key()) ? merged : merged.with(member.key(), member.value());
            }
            table = table.with(global.key(), merged);
        }
        Node key = table.has("PrimaryKey")
                ? table.get("PrimaryKey")
                : Node.of(Map.of("Name", "id", "Type", "String"), own.place());
        SdkBinder.allowOnly(key, List.of("Name", "Type"));
        Node type = key.get("Type");
        if (type.text().matches("(?i)String|Number|Binary")) {
            type = Node.of(type.text().substring(0, 1), type.place());
        }
        return table.without("PrimaryKey")
                .with("KeySchema", List.of(Map.of("AttributeName", key.get("Name"), "KeyType", "HASH")))
                .with("AttributeDefinitions", List.of(Map.of("AttributeName", key.get("Name"), "AttributeType", type)))
                .with("BillingMode", table.has("ProvisionedThroughput") ? "PROVISIONED" : "PAY_PER_REQUEST");
    }
}
