package io.dynatus.internal.input.template;

import io.dynatus.internal.input.document.Includes;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Place;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills in {@code ${name}}, {@code ${name:default}} and the variables of the Serverless Framework. */
public final class Variables {

    private static final Pattern SERVERLESS =
            Pattern.compile("(?s)(self|opt|sls|ssm|cf|param)[:(].*|(file|strToBool)\\(.*|aws:(region|accountId).*");
    private static final Pattern AMBIGUOUS =
            Pattern.compile("(?s)(env|s3|aws|git|output|terraform|vault|doppler)[:(].*");
    private static final Pattern IAM = Pattern.compile(
            "(?s)[*?$]|(?!aws:(region|accountId)\\b)"
                    + "(aws|dynamodb|saml|sts|iam|kms|s3|ec2|lambda|identitystore|[\\w.-]+\\.(com|net|org|io|cn|aws)(/[^:]*)?):.*");

    private static final Pattern OPENING = Pattern.compile("\\$\\{(?=([^{}]*)})|\\$\\{");

    private final ServerlessVariables framework;
    private final Inputs inputs;
    private final boolean serverless;
    private final Budget budget;

    public Variables(Node document, Inputs inputs, Includes includes, boolean serverless, Budget budget) {
        this.framework = new ServerlessVariables(document, inputs, includes, budget, node -> fill(node, false));
        this.inputs = inputs;
        this.serverless = serverless;
        this.budget = budget;
    }

    /** Writes a text so that filling it in gives that very text. */
    public static String escaped(String text, boolean inPolicy) {
        return OPENING.matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(
                        inPolicy
                                        && found.group(1) != null
                                        && IAM.matcher(found.group(1)).matches()
                                ? "${"
                                : "${:$}{"))
                .replace("{{resolve:", "{{${:resolve}:");
    }

    static Node unresolved(Node at, String what, String placeholder) {
        return unresolved(at.place(), what, placeholder);
    }

    public static Node unresolved(Place at, String what, String placeholder) {
        String reason = what + " has no value. Set dynatus.placeholders." + placeholder + ".";
        return Node.scalar(Node.Kind.UNRESOLVED, reason, at);
    }

    Node fill(Node node, boolean inPolicy) {
        return fill(node, inPolicy, name -> Optional.empty());
    }

    /** As {@link #fill(Node, boolean)}, but {@code first} may claim a variable, as {@code Fn::Sub} does. */
    Node fill(Node node, boolean inPolicy, Function<String, Optional<Node>> first) {
        String text = node.text();
        if (node.kind() != Node.Kind.STRING) {
            return node;
        }
        if (text.contains("{{resolve:")) {
            String reason = "Dynatus does not evaluate {{resolve:...}}. Use a parameter or a placeholder.";
            return Node.scalar(Node.Kind.UNRESOLVED, reason, node.place());
        }
        if (!text.contains("${")) {
            return node;
        }
        StringBuilder filled = new StringBuilder();
        int done = 0;
        Node missing = null;
        for (int start = text.indexOf("${"); start >= 0; start = text.indexOf("${", done)) {
            int end = closing(node, start);
            String body = text.substring(start + 2, end);
            Node value = budget.nested(node, () -> first.apply(body).orElseGet(() -> variable(body, node, inPolicy)));
            if (value.kind() == Node.Kind.MISSING) {
                // What follows may be unknown, and that would rule out a fallback.
                missing = missing == null ? value : missing;
                done = end + 1;
                continue;
            }
            if (value.isUnresolved() || (start == 0 && end == text.length() - 1)) {
                return value.isScalar() ? Node.scalar(value.kind(), value.text(), node.place()) : value;
            }
            if (!value.isScalar() && !value.isNull()) {
                throw node.error("${" + body + "} is a list or a map, so it cannot be part of a text.");
            }
            budget.append(filled, text.substring(done, start), node);
            budget.append(filled, value.text(), node);
            done = end + 1;
        }
        budget.append(filled, text.substring(done), node);
        return missing != null ? missing : Node.of(filled.toString(), node.place());
    }

    private int closing(Node node, int start) {
        int open = 0;
        for (int at = start + 1; at < node.text().length(); at++) {
            char c = node.text().charAt(at);
            open += c == '{' ? 1 : c == '}' ? -1 : 0;
            if (open == 0) {
                budget.spend(node, (at - start) / 10);
                return at;
            }
        }
        throw node.error("A ${ is never closed. Add the missing }.");
    }

    private Node variable(String body, Node at, boolean inPolicy) {
        if (inPolicy && IAM.matcher(body).matches()) {
            return Node.of("${" + body + "}", at.place());
        }
        if (isServerless(body)) {
            return framework.value(body, at);
        }
        int colon = body.replace("::", "__").indexOf(':');
        String name = (colon < 0 ? body : body.substring(0, colon)).strip();
        // With no name, as in ${:$}, it is always its default.
        return (name.isEmpty() ? Optional.<String>empty() : inputs.value(name))
                .map(value -> Node.of(value, at.place()))
                .orElseGet(() -> colon < 0
                        ? unresolved(at, "${" + name + "}", name)
                        : fill(Node.of(body.substring(colon + 1), at.place()), inPolicy));
    }

    /** Outside a serverless.yml, {@code ${env:dev}} is our own placeholder with a default, and {@code ${env:STAGE}} not. */
    private boolean isServerless(String body) {
        return SERVERLESS.matcher(body.strip()).matches()
                || (serverless && AMBIGUOUS.matcher(body).matches())
                || body.matches("(?s)env:([A-Z][A-Z0-9]*_[A-Z0-9_]+|STAGE|\\w+\\s*,.*)");
    }
}
