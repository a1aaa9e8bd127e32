package io.dynatus.internal.input.template;

import io.dynatus.internal.input.document.Includes;
import io.dynatus.internal.input.document.Node;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The .env files beside a serverless.yml. Version 4 of the framework reads .env and then the stage's file. Earlier ones
 * read only with useDotenv, only once the stage is known, and .env only if the stage has no file.
 */
final class DotenvFiles {
    private static final Pattern LINE = Pattern.compile(
            "(?m)^[ \\t]*+(?:export +)?([\\w.-]++)[ \\t]*+=[ \\t]*+(?:\"([^\"]*+)\"|'([^']*+)'|([^#\\r\\n]*+))");
    private static final Pattern VERSION_4 = Pattern.compile("[~^>=v\\s]*+4\\b.*");
    private static final Pattern EARLIER =
            Pattern.compile("[~^=v\\s|]*+(?:[123](?:\\.[\\dx*]++)*+(?!\\d)[~^=v\\s|]*+)++|[^|]*<\\s*[1-4][.0]*");
    private static final Pattern EXPANDED = Pattern.compile("\\$[{\\w]");

    private final Includes includes;
    private final boolean asked;
    private final boolean version4;
    private final boolean earlier;
    private final Map<String, Optional<Map<String, String>>> files = new HashMap<>();

    DotenvFiles(Node document, Includes includes) {
        String version = document.get("frameworkVersion").text().strip();
        this.includes = includes;
        this.asked = document.get("useDotenv").text().equals("true");
        this.version4 = VERSION_4.matcher(version).matches();
        this.earlier = EARLIER.matcher(version).matches();
    }

    /**
     * A null node if no file sets the variable, and an unresolved one if its value is not certain.
     *
     * @param stage null if the stage itself asks for the variable
     */
    Node value(String name, @Nullable Supplier<Node> stage, Node at) {
        if (earlier && !asked) {
            return Node.of(null, at.place());
        }
        Node known = stage == null ? null : stage.get();
        if (known != null && known.isUnresolved() && (asked || version4)) {
            return known;
        }
        Optional<Map<String, String>> own =
                known == null || !known.isScalar() ? Optional.empty() : file(".env." + known.text());
        Optional<String> merged =
                own.map(file -> file.get(name)).or(() -> file(".env").map(file -> file.get(name)));
        Optional<String> single =
                asked && known != null ? own.or(() -> file(".env")).map(file -> file.get(name)) : Optional.empty();
        if (!version4 && !earlier && !merged.equals(single)) {
            return Variables.unresolved(
                    at, "With no frameworkVersion that tells which .env files count, ${env:" + name + "}", name);
        }
        Optional<String> value = version4 ? merged : single;
        return value.filter(text -> EXPANDED.matcher(text).find()).isPresent()
                ? Variables.unresolved(at, "${env:" + name + "}, which a .env file makes of other variables,", name)
                : Node.of(value.orElse(null), at.place());
    }

    private Optional<Map<String, String>> file(String name) {
        return files.computeIfAbsent(
                name,
                same -> includes.find(includes.root().name(), name)
                        .map(includes::text)
                        .map(DotenvFiles::parse));
    }

    private static Map<String, String> parse(String text) {
        Map<String, String> variables = new HashMap<>();
        LINE.matcher(text)
                .results()
                .forEach(line -> variables.put(
                        line.group(1),
                        Objects.toString(
                                line.group(2),
                                Objects.toString(
                                        line.group(3),
                                        String.valueOf(line.group(4)).strip()))));
        return variables;
    }
}
