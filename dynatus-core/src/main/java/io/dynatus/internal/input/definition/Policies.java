package io.dynatus.internal.input.definition;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dynatus.internal.input.document.Documents;
import io.dynatus.internal.input.document.InvalidInput;
import io.dynatus.internal.input.document.Json;
import io.dynatus.internal.input.document.Node;

/** Reads a resource policy in each of its spellings. */
public final class Policies {

    private static final int MOST_BYTES = 20 * 1024;

    private Policies() {}

    /** The policy as a tree if it is JSON in a string, placed at the position of the string; anything else as it is. */
    public static Node parsed(Node policy) {
        if (policy.kind() != Node.Kind.STRING || !policy.text().strip().startsWith("{")) {
            return policy;
        }
        try {
            return Documents.parseJson("the policy", policy.text()).placed(policy.place());
        } catch (InvalidInput e) {
            throw policy.error("ResourcePolicy is not valid JSON. In " + e.getMessage());
        }
    }

    /** The text to send, or {@link TableSpec#NO_POLICY} for {@code false}. */
    static String text(Node given) {
        if (given.text().equalsIgnoreCase("false")) {
            return TableSpec.NO_POLICY;
        }
        Node policy = parsed(given.has("PolicyDocument") ? given.get("PolicyDocument") : given);
        if (!policy.has("Statement")) {
            throw given.error("ResourcePolicy must be a policy document with a Statement, or false to remove it.");
        }
        String text = Json.write(withoutNulls(policy));
        if (text.getBytes(UTF_8).length > MOST_BYTES) {
            throw given.error("ResourcePolicy is larger than 20 KB, which DynamoDB refuses. Shorten it.");
        }
        return text;
    }

    /** {@code AWS::NoValue} leaves nulls behind. */
    private static Node withoutNulls(Node node) {
        if (!node.isMap()) {
            return node.each(Policies::withoutNulls);
        }
        return Node.map(
                node.entries().stream()
                        .filter(entry -> !entry.value().isNull())
                        .map(entry -> entry.with(withoutNulls(entry.value())))
                        .toList(),
                node.place());
    }
}
