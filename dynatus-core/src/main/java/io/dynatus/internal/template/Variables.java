package io.dynatus.internal.template;

import io.dynatus.internal.files.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Fills in {@code ${name}}, {@code ${name:default}} and the variables of the Serverless Framework. */
final class Variables {

    private static final Pattern SERVERLESS =
            Pattern.compile("(?s)(self|opt|sls|ssm|cf|param)[:(].*|file\\(.*|aws:(region|accountId).*");
    private static final Pattern AMBIGUOUS = Pattern.compile("(?s)(env|s3|aws|git)[:(].*");
    private static final Pattern IAM = Pattern.compile(
            "(?s)[*?$]|(?!aws:(region|accountId)\\b)"
                    + "(aws|dynamodb|saml|sts|iam|kms|s3|ec2|lambda|identitystore|[\\w.-]+\\.(com|net|org|io|cn|aws)(/[^:]*)?):.*");

    private final Node document;
    private final Inputs inputs;
    private final boolean serverless;
    private final Budget budget;

    Variables(Node document, Inputs inputs, boolean serverless, Budget budget) {
        this.document = document;
        this.inputs = inputs;
        this.serverless = serverless;
        this.budget = budget;
    }

    static Node unresolved(Node at, String what, String placeholder) {
        String reason = what + " has no value. Set dynatus.placeholders." + placeholder + ".";
        return Node.scalar(Node.Kind.UNRESOLVED, reason, at.place());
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
        for (int start = text.indexOf("${"); start >= 0; start = text.indexOf("${", done)) {
            int end = closing(node, start);
            String body = text.substring(start + 2, end);
            Node value = budget.nested(node, () -> first.apply(body).orElseGet(() -> variable(body, node, inPolicy)));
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
        return Node.of(filled.toString(), node.place());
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
            return withFallbacks(body, at);
        }
        int colon = body.replace("::", "__").indexOf(':');
        String name = (colon < 0 ? body : body.substring(0, colon)).strip();
        return inputs.value(name)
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

    private Node withFallbacks(String body, Node at) {
        Node firstMiss = null;
        for (String choice : choices(body)) {
            Node value = choice(choice.strip(), at);
            // A source that Dynatus cannot read may well have a value, so its fallback would be a guess.
            if (!value.isUnresolved() || choice.strip().matches("(?s)(file|ssm|cf|s3)[:(].*")) {
                return value;
            }
            firstMiss = firstMiss == null ? value : firstMiss;
        }
        // The framework's own default stage.
        return body.strip().equals("opt:stage") ? stage(at) : Objects.requireNonNull(firstMiss);
    }

    private static List<String> choices(String body) {
        List<String> choices = new ArrayList<>();
        int open = 0;
        int start = 0;
        char quote = 0;
        for (int at = 0; at < body.length(); at++) {
            char c = body.charAt(at);
            if (quote != 0 || c == '\'' || c == '"') {
                quote = quote == 0 ? c : quote == c ? 0 : quote;
            } else if (c == ',' && open == 0) {
                choices.add(body.substring(start, at));
                start = at + 1;
            } else {
                open += c == '{' || c == '(' ? 1 : c == '}' || c == ')' ? -1 : 0;
            }
        }
        choices.add(body.substring(start));
        return choices;
    }

    private Node choice(String choice, Node at) {
        if (choice.matches("(?s)'.*'|\".*\"")) {
            return fill(Node.of(choice.substring(1, choice.length() - 1), at.place()), false);
        }
        Node filled = fill(Node.of(choice, at.place()), false);
        if (!filled.isScalar() || choice.startsWith("${") || choice.matches("-?[\\d.]+|true|false")) {
            return filled;
        }
        String address = filled.text();
        String source = address.replaceFirst("(?s)[:(].*", "");
        String name = address.substring(address.lastIndexOf(':') + 1).strip().replaceAll("[^\\w.-]+", "");
        Optional<Node> given = (source.equals("env") ? inputs.value(name) : inputs.placeholder(name))
                .map(value -> Node.of(value, at.place()));
        return given.or(() -> builtIn(address, source, name, at))
                .orElseGet(() -> unresolved(at, "${" + address + "}", name));
    }

    private Optional<Node> builtIn(String address, String source, String name, Node at) {
        if (address.equals("sls:stage") || address.equals("self:provider.stage")) {
            return Optional.of(stage(at));
        }
        Node found = Node.of(null, at.place());
        if (source.equals("self")) {
            found = self(name.equals("service") && document.get("service").isMap() ? "service.name" : name, at);
        } else if (source.equals("param")) {
            String stage = stage(at).text();
            for (String path : List.of(
                    "stages." + stage + ".params.",
                    "params." + stage + ".",
                    "stages.default.params.",
                    "params.default.")) {
                found = found.isNull() ? self(path + name, at) : found;
            }
        }
        if (found.isNull() && address.matches("(aws:|self:provider\\.)region")) {
            found = Node.of(inputs.region(), at.place());
        }
        return Optional.of(found).filter(node -> !node.isNull());
    }

    private Node stage(Node at) {
        Optional<String> given = inputs.placeholder("stage");
        if (given.isPresent()) {
            return Node.of(given.get(), at.place());
        }
        boolean fromOption = document.get("provider").get("stage").text().matches("\\$\\{\\s*opt:stage\\s*}");
        Node declared = fromOption ? Node.of(null, at.place()) : self("provider.stage", at);
        return declared.isNull() ? Node.of("dev", at.place()) : declared;
    }

    private Node self(String path, Node at) {
        return budget.nested(at, () -> {
            Node node = document;
            for (String step : path.split("\\.", -1)) {
                budget.spend(at, node.entries().size() / 20);
                boolean index = step.matches("\\d{1,6}")
                        && Integer.parseInt(step) < node.items().size();
                node = fill(index ? node.items().get(Integer.parseInt(step)) : node.named(step), false);
            }
            return node;
        });
    }
}
