package io.dynatus.internal.input.template;

import io.dynatus.internal.input.document.Includes;
import io.dynatus.internal.input.document.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The variables of the Serverless Framework. A fallback is taken only where a value is known to be missing, and never
 * where it may be in something that cannot be read.
 */
final class ServerlessVariables {
    private static final Pattern FILE = Pattern.compile("(?s)file\\((.*)\\)(?::(.*))?");
    private static final Pattern TO_BOOLEAN = Pattern.compile("(?s)strToBool\\((.*)\\)");

    private final Node document;
    private final Inputs inputs;
    private final Includes includes;
    private final Budget budget;
    private final UnaryOperator<Node> fill;

    /** Otherwise it is a part cut out of a serverless.yml, whose other values cannot be seen. */
    private final boolean whole;

    private final DotenvFiles dotenv;
    private boolean findingStage;

    ServerlessVariables(Node document, Inputs inputs, Includes includes, Budget budget, UnaryOperator<Node> fill) {
        this.document = document;
        this.inputs = inputs;
        this.includes = includes;
        this.budget = budget;
        this.fill = fill;
        this.dotenv = new DotenvFiles(document, includes);
        this.whole = document.has("service") || document.has("provider") || document.has("custom");
    }

    Node value(String body, Node at) {
        Node firstMiss = null;
        for (String choice : choices(body)) {
            Node value = choice(choice.strip(), at);
            if (value.kind() != Node.Kind.MISSING) {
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
            return fill.apply(Node.of(choice.substring(1, choice.length() - 1), at.place()));
        }
        Node filled = fill.apply(Node.of(choice, at.place()));
        if (!filled.isScalar() || choice.startsWith("${") || choice.matches("-?[\\d.]+|true|false")) {
            return filled;
        }
        String address = filled.text();
        Matcher toBoolean = TO_BOOLEAN.matcher(address);
        if (toBoolean.matches()) {
            String text = toBoolean.group(1).replaceAll("['\"\\s]", "");
            return Node.of(text.equals("1") ? "true" : text.equals("0") ? "false" : text, at.place());
        }
        String source = address.replaceFirst("(?s)[:(].*", "");
        String name = address.substring(address.lastIndexOf(':') + 1).strip().replaceAll("[^\\w.-]+", "");
        Node found = (source.equals("env") ? inputs.value(name) : inputs.placeholder(name))
                .map(value -> Node.of(value, at.place()))
                .or(() -> read(address, source, name, at))
                .orElse(null);
        Node unknown = Variables.unresolved(at, "${" + address + "}", name);
        return found == null
                ? unknown
                : found.isNull() ? Node.scalar(Node.Kind.MISSING, unknown.text(), at.place()) : found;
    }

    /** Empty if the source cannot be read, and a null node if it has no such value. */
    private Optional<Node> read(String address, String source, String name, Node at) {
        if (address.equals("sls:stage") || address.equals("self:provider.stage")) {
            return Optional.of(stage(at));
        }
        if (address.equals("aws:region")) {
            return region(at).filter(region -> !region.isNull());
        }
        if (address.equals("self:provider.region")) {
            return region(at);
        }
        return switch (source) {
            case "opt" -> Optional.of(Node.of(null, at.place()));
            case "env" -> Optional.of(dotenv.value(name, findingStage ? null : () -> stage(at), at));
            case "file" -> file(address, at);
            case "param" -> parameter(name, at);
            case "self" ->
                Optional.of(walk(
                                document,
                                name.equals("service")
                                                && document.get("service").isMap()
                                        ? "service.name"
                                        : name,
                                at))
                        .filter(value -> whole || !value.isNull());
            default -> Optional.empty();
        };
    }

    /** Where the provider names none, the deploy does, and the table is in the client's region. */
    private Optional<Node> region(Node at) {
        Node declared = walk(document, "provider.region", at);
        if (!declared.isNull() && declared.kind() != Node.Kind.MISSING) {
            return Optional.of(declared);
        }
        return inputs.placeholder("region")
                .or(() -> Optional.ofNullable(inputs.region()))
                .map(region -> Node.of(region, at.place()))
                .or(() -> whole ? Optional.of(declared) : Optional.empty());
    }

    /** The framework looks beside serverless.yml, whichever file holds the variable. A missing file may just not be packaged. */
    private Optional<Node> file(String address, Node at) {
        Matcher file = FILE.matcher(address);
        if (!file.matches()) {
            return Optional.empty();
        }
        String path = file.group(1).strip().replaceAll("^['\"]|['\"]$", "");
        String key = Objects.toString(file.group(2), "").strip();
        return includes.findData(includes.root().name(), path)
                .or(() -> includes.findData(at.file(), path))
                .map(includes::read)
                .map(content -> key.isEmpty() ? fill.apply(content) : walk(content, key, at));
    }

    /** With an organisation, the framework's dashboard may hold it. */
    private Optional<Node> parameter(String name, Node at) {
        Node stage = stage(at);
        if (stage.isUnresolved()) {
            return Optional.empty();
        }
        return Stream.of(
                        "stages." + stage.text() + ".params.",
                        "params." + stage.text() + ".",
                        "stages.default.params.",
                        "params.default.")
                .map(path -> walk(document, path + name, at))
                .filter(value -> !value.isNull())
                .findFirst()
                .or(() -> document.has("org") ? Optional.empty() : Optional.of(Node.of(null, at.place())));
    }

    private Node stage(Node at) {
        Optional<String> given = inputs.placeholder("stage");
        if (given.isPresent() || !whole) {
            return given.map(stage -> Node.of(stage, at.place()))
                    .orElseGet(() -> Variables.unresolved(at, "The stage, which the serverless.yml sets,", "stage"));
        }
        boolean fromOption = document.get("provider").get("stage").text().matches("\\$\\{\\s*opt:stage\\s*}");
        boolean outer = findingStage;
        findingStage = true;
        try {
            Node declared = fromOption ? Node.of(null, at.place()) : walk(document, "provider.stage", at);
            return declared.isNull() ? Node.of("dev", at.place()) : declared;
        } finally {
            findingStage = outer;
        }
    }

    private Node walk(Node from, String path, Node at) {
        return budget.nested(at, () -> {
            Node node = from;
            for (String step : path.split("\\.", -1)) {
                budget.spend(at, node.entries().size() / 20);
                boolean index = step.matches("\\d{1,6}")
                        && Integer.parseInt(step) < node.items().size();
                node = fill.apply(index ? node.items().get(Integer.parseInt(step)) : node.named(step));
            }
            return node;
        });
    }
}
