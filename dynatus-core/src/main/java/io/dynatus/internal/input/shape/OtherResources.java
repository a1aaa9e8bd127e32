package io.dynatus.internal.input.shape;

import io.dynatus.internal.input.definition.CreationOnly;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.template.Evaluator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The parts of a template that are no tables, but may add or alter one. */
final class OtherResources {
    private static final Pattern HARMLESS_TRANSFORM =
            Pattern.compile("AWS::(Serverless-|LanguageExtensions|SecretsManager-|CodeDeployBlueGreen|CodeStar).*");
    private static final Pattern HOLDS_RESOURCES = Pattern.compile(
            ".*::module|aws::cloudformation::stackset|aws::servicecatalog::cloudformationprovisionedproduct");
    private static final Pattern CUSTOM = Pattern.compile("custom::.*|aws::cloudformation::customresource");

    private OtherResources() {}

    static void nameMacros(Node template, Reading reading) {
        Node transforms = template.get("Transform");
        for (Node transform : transforms.isList() || transforms.isNull() ? transforms.items() : List.of(transforms)) {
            String name = transform.isMap() ? transform.get("Name").text() : transform.text();
            if (!HARMLESS_TRANSFORM.matcher(name).matches()) {
                reading.unread(transform.place(), "The transform " + name);
            }
        }
        if (template.has("Modules")) {
            reading.unread(template.get("Modules").place(), "The section Modules");
        }
    }

    /** The type is in lower case. */
    static void read(String logicalId, String type, Node resource, Evaluator evaluator, Reading reading) {
        if (type.equals("aws::applicationautoscaling::scalabletarget")) {
            scalingTarget(resource, evaluator, reading);
        } else if (resource.get("Type").isMap()
                || HOLDS_RESOURCES.matcher(type).matches()
                || (CUSTOM.matcher(type).matches() && changesTables(resource))) {
            reading.unread(resource.place(), "The resource " + logicalId);
        }
    }

    private static boolean changesTables(Node node) {
        return node.text().toLowerCase(Locale.ROOT).contains("dynamo")
                || node.items().stream().anyMatch(OtherResources::changesTables)
                || node.entries().stream()
                        .anyMatch(entry ->
                                entry.key().matches("(?i)TableName|KeySchema") || changesTables(entry.value()));
    }

    /** What is not known of a target counts as scaled, since that leaves the live capacity alone. */
    private static void scalingTarget(Node resource, Evaluator evaluator, Reading reading) {
        Node exists = resource.has("Condition")
                ? evaluator.condition(resource.get("Condition"))
                : Node.of(true, resource.place());
        Node properties = evaluator.open(resource.get("Properties"));
        String dimension = known(evaluator.evaluate(properties.get("ScalableDimension")));
        if ((dimension == null || dimension.startsWith("dynamodb:"))
                && (exists.isUnresolved() || exists.asBoolean("A condition"))) {
            scale(known(evaluator.evaluate(properties.get("ResourceId"))), dimension, reading);
        }
    }

    static void scale(@Nullable String resourceId, @Nullable String dimension, Reading reading) {
        if (resourceId == null || resourceId.startsWith("table/")) {
            reading.scaled(
                    resourceId == null ? null : resourceId.split("/", -1)[1],
                    CreationOnly.scaled(resourceId, dimension));
        }
    }

    static @Nullable String known(Node value) {
        return value.isScalar() ? value.text() : null;
    }
}
