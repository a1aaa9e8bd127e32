package io.dynatus.internal.input.shape;

import io.dynatus.internal.input.document.Includes;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.template.Evaluator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A serverless.yml, whose {@code resources} hold one template or a list of them. */
final class ServerlessShape implements Shape {
    private static final int MOST_LEVELS = 64;
    private static final Pattern FILE = Pattern.compile("\\$\\{\\s*file\\(\\s*['\"]?([^)'\"]{1,200})");
    private static final Pattern SCALES = Pattern.compile("(?i).*dynamo.*(scal|capacit).*");
    private static final Pattern ALTERS = Pattern.compile(
            "(?i)(?!.*(local|offline|seed|fixture|client)).*(dynamo|ifelse|if-else|tagging|merge-config|import-config|composition).*");

    @Override
    public boolean recognises(Node document) {
        return document.has("service")
                || document.has("provider")
                || document.get("resources").get("Resources").isMap();
    }

    @Override
    public void read(Node document, Reading reading) {
        mentionFiles(document, reading.includes());
        Evaluator evaluator = new Evaluator(document, reading.inputs(), reading.includes(), true);
        Node provider = evaluator.open(document.get("provider"));
        Node template = withParameters(
                merged(evaluator.open(document.get("resources")), evaluator),
                evaluator.evaluate(provider.get("stackParameters")),
                evaluator);
        new Resources(template, evaluator.within(template), reading).read();
        Node custom = evaluator.open(document.get("custom"));
        Node stacks = evaluator.open(custom.get("additionalStacks"));
        if (stacks.isUnresolved()
                && (!custom.isUnresolved()
                        || plugins(document, evaluator)
                                .anyMatch(plugin -> plugin.text().contains("additional-stacks")))) {
            reading.unread(stacks.place(), "custom.additionalStacks");
        }
        for (Node.Entry stack : stacks.distinctEntries()) {
            Node own = merged(evaluator.open(stack.value()), evaluator);
            own = withParameters(own, evaluator.evaluate(own.get("DeployParameters")), evaluator);
            new Resources(own, evaluator.within(own), reading).read();
        }
        nameTheRest(document, provider, evaluator, reading);
    }

    private static void mentionFiles(Node node, Includes includes) {
        FILE.matcher(node.text())
                .results()
                .forEach(file -> includes.mention(file.group(1).strip().replaceAll("\\$\\{[^}]*}+|\\$\\{.*", "*")));
        node.items().forEach(item -> mentionFiles(item, includes));
        node.entries().forEach(entry -> mentionFiles(entry.value(), includes));
    }

    /** The framework merges the parts, so one may use the parameters of another, or add to its tables. */
    private static Node merged(Node resources, Evaluator evaluator) {
        Node template = Node.map(List.of(), resources.place());
        for (Node listed : resources.isList() ? resources.items() : List.of(resources)) {
            Node part = Resources.visible(evaluator.open(listed));
            if (!part.isMap() && !part.isNull()) {
                throw listed.error("Expected a template with Resources here.");
            }
            template = merge(template, part, MOST_LEVELS, evaluator);
        }
        // An extension replaces each property that it names.
        Node extensions = Resources.visible(evaluator.open(template.get("extensions")));
        return template.with("Resources", merge(template.get("Resources"), extensions, 3, evaluator));
    }

    private static Node merge(Node earlier, Node later, int levels, Evaluator evaluator) {
        if (earlier.isNull() || later.isNull() || levels == 0) {
            return later.isNull() ? earlier : later;
        }
        Node base = evaluator.open(earlier);
        Node over = evaluator.open(later);
        evaluator.spend(later, 1);
        if (!base.isMap() || !over.isMap()) {
            return base.isUnresolved() && !over.isScalar() ? base : over;
        }
        Map<String, Node.Entry> entries = new LinkedHashMap<>();
        base.distinctEntries().forEach(entry -> entries.put(entry.key(), entry));
        over.distinctEntries()
                .forEach(entry -> entries.merge(
                        entry.key(),
                        entry,
                        (had, more) -> more.with(merge(had.value(), more.value(), levels - 1, evaluator))));
        return Node.map(List.copyOf(entries.values()), base.place());
    }

    /** The values that a deploy passes take the place of the defaults. */
    private static Node withParameters(Node template, Node passed, Evaluator evaluator) {
        Node parameters = evaluator.open(template.get("Parameters"));
        for (Node.Entry parameter : parameters.entries()) {
            Node value = passed.isUnresolved()
                    ? passed
                    : passed.items().stream()
                            .filter(each -> each.get("ParameterKey").text().equals(parameter.key()))
                            .map(each -> each.get("ParameterValue"))
                            .findFirst()
                            .orElse(null);
            parameters = value == null
                    ? parameters
                    : parameters.with(
                            parameter.key(), evaluator.open(parameter.value()).with("Default", value));
        }
        return template.with("Parameters", parameters);
    }

    private static Stream<Node> plugins(Node document, Evaluator evaluator) {
        Node plugins = evaluator.open(document.get("plugins"));
        return (plugins.isMap() ? plugins.get("modules") : plugins).items().stream();
    }

    private static void nameTheRest(Node document, Node provider, Evaluator evaluator, Reading reading) {
        plugins(document, evaluator).forEach(plugin -> {
            if (SCALES.matcher(plugin.text()).matches()) {
                OtherResources.scale(null, null, reading);
            } else if (ALTERS.matcher(plugin.text()).matches()) {
                reading.unread(plugin.place(), "The plugin " + plugin.text());
            }
        });
        evaluator.open(document.get("constructs")).entries().stream()
                .filter(construct ->
                        evaluator.open(construct.value()).get("type").text().contains("dynamodb"))
                .forEach(construct -> reading.unread(construct.place(), "The construct " + construct.key()));
        if (provider.has("stackTags")) {
            reading.unread(provider.get("stackTags").place(), "provider.stackTags");
        }
    }
}
