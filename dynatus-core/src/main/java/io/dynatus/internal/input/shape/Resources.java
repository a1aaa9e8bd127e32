package io.dynatus.internal.input.shape;

import io.dynatus.internal.input.definition.Draft;
import io.dynatus.internal.input.definition.SdkBinder;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Source;
import io.dynatus.internal.input.template.Evaluator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the tables among a template's resources. */
final class Resources {

    private final Node template;
    private final Evaluator evaluator;
    private final Reading reading;

    /** The files of the stacks that lead here. */
    private final List<String> callers;

    Resources(Node template, Evaluator evaluator, Reading reading) {
        this(template, evaluator, reading, List.of(reading.includes().root().url()));
    }

    private Resources(Node template, Evaluator evaluator, Reading reading, List<String> callers) {
        this.callers = callers;
        this.template = template;
        this.evaluator = evaluator;
        this.reading = reading;
    }

    void read() {
        OtherResources.nameMacros(template, reading);
        read(visible(evaluator.open(template.get("Resources"))), Map.of());
    }

    /** Refuses a part of a template that may hold tables which cannot be seen. */
    static Node visible(Node node) {
        if (node.isUnresolved()) {
            throw node.error(
                    "This may hide a table, and Dynatus cannot read it. Write the resources here, or include them from a local JSON or YAML file. "
                            + node.text());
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
                } else if (type.matches("aws::(cloudformation::stack|serverless::application)")) {
                    nestedStack(logicalId(entry.key(), loop), resource, scoped);
                } else {
                    OtherResources.read(entry.key(), type, resource, scoped, reading);
                }
            }
        }
    }

    private void nestedStack(String logicalId, Node resource, Evaluator scoped) {
        Node exists = resource.has("Condition")
                ? scoped.condition(resource.get("Condition"))
                : Node.of(true, resource.place());
        if (!exists.isUnresolved() && !exists.asBoolean("A condition")) {
            return;
        }
        Node properties = scoped.open(resource.get("Properties"));
        // The CDK uploads the child, and notes where it was.
        Source file = Stream.of(
                        properties.get("TemplateURL"),
                        properties.get("Location"),
                        resource.get("Metadata").get("aws:asset:path"))
                .map(scoped::evaluate)
                .filter(Node::isScalar)
                .flatMap(path -> reading.includes().findData(resource.file(), path.text()).stream())
                .findFirst()
                .orElse(null);
        if (file == null || exists.isUnresolved()) {
            Optional.ofNullable(file).ifPresent(reading.includes()::include);
            reading.unread(
                    resource.place(),
                    "The nested stack " + logicalId
                            + (file == null
                                    ? ", whose template is not a local file,"
                                    : ", whose condition is not known (" + exists.text() + "),"));
            return;
        }
        Node child = reading.includes().read(file);
        if (callers.contains(file.url()) || callers.size() > 20) {
            throw resource.error(
                    "The nested stacks include each other in a circle, or more than 20 deep. Break the chain.");
        }
        scoped.spend(resource, 1_000);
        new Resources(
                        child,
                        scoped.nested(child, logicalId, scoped.evaluate(properties.get("Parameters"))),
                        reading,
                        Stream.concat(callers.stream(), Stream.of(file.url())).toList())
                .read();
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
                .anyMatch(
                        entry -> entry.key().startsWith("Fn::")
                                || !entry.value()
                                        .get("Type")
                                        .text()
                                        .matches(
                                                "(?i)\\w+::(?!.*(table|::stack|::application|::module|::scalabletarget)$)[\\w:]+"));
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
            Node globals =
                    visible(scoped.evaluate(scoped.open(template.get("Globals")).get("SimpleTable")));
            Node ignored = resource.get("IgnoreGlobals");
            properties = simpleTable(
                    properties,
                    ignored.isScalar()
                            ? Node.of(null, globals.place())
                            : globals.without(
                                    ignored.items().stream().map(Node::text).toArray(String[]::new)));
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
