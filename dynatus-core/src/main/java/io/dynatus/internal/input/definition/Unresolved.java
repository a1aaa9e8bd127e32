package io.dynatus.internal.input.definition;

import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Problems;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Takes out of a template's table the settings that have no value. A name or key cannot be done without. */
final class Unresolved {

    private static final Pattern ESSENTIAL = Pattern.compile(
            "(?i)TableName|KeySchema|AttributeDefinitions" + "|(Local|Global)SecondaryIndexes|IndexName|Projection");
    private static final String[] BILLING = {"BillingMode", "ProvisionedThroughput", "OnDemandThroughput"};

    private final boolean template;
    private final Problems problems;
    private final List<String> skipped = new ArrayList<>();
    private boolean billingUnknown;

    Unresolved(boolean template, Problems problems) {
        this.template = template;
        this.problems = problems;
    }

    /** Why each setting was taken out. */
    List<String> skipped() {
        return skipped;
    }

    Node strip(Node table) {
        Node stripped = strip(table, "");
        if (!billingUnknown) {
            return stripped;
        }
        // Half of a billing arrangement is not a valid one.
        return stripped.without(BILLING).update("GlobalSecondaryIndexes", list -> list.each(i -> i.without(BILLING)));
    }

    private Node strip(Node owner, String prefix) {
        if (!owner.isMap()) {
            owner.firstUnresolved().ifPresent(node -> problems.add(node.place(), node.text()));
            return owner;
        }
        List<Node.Entry> kept = new ArrayList<>();
        for (Node.Entry entry : owner.entries()) {
            String key = entry.key();
            Node value = entry.value();
            if (value.firstUnresolved().isEmpty()) {
                kept.add(entry);
            } else if (key.equalsIgnoreCase("GlobalSecondaryIndexes") && value.isList()) {
                kept.add(entry.with(value.each(index -> strip(
                        index,
                        index.get("IndexName").isScalar()
                                ? "index " + index.get("IndexName").text() + ": "
                                : "An index's "))));
            } else if (key.equalsIgnoreCase("Tags") && value.isMap()) {
                kept.add(entry.with(Node.map(
                        value.entries().stream()
                                .filter(tag -> keeps("tag " + tag.key(), tag.value(), false))
                                .toList(),
                        value.place())));
            } else if (key.equalsIgnoreCase("Tags") && value.isList()) {
                kept.add(entry.with(Node.of(
                        value.items().stream()
                                .filter(tag -> keeps("a tag", tag, false))
                                .toList(),
                        value.place())));
            } else if (key.equalsIgnoreCase("StreamSpecification")
                    && value.has("ResourcePolicy")
                    && value.without("ResourcePolicy").firstUnresolved().isEmpty()) {
                kept.add(entry);
            } else {
                keeps(prefix + key, value, ESSENTIAL.matcher(key).matches());
                billingUnknown |= key.matches("(?i)BillingMode|ProvisionedThroughput");
            }
        }
        return Node.map(kept, owner.place());
    }

    private boolean keeps(String setting, Node value, boolean essential) {
        Optional<Node> found = value.firstUnresolved();
        found.ifPresent(node -> {
            if (essential || !template) {
                problems.add(node.place(), setting + " cannot be resolved: " + node.text());
            } else {
                skipped.add(setting + " cannot be resolved (line " + node.line() + "): " + node.text());
            }
        });
        return found.isEmpty();
    }
}
