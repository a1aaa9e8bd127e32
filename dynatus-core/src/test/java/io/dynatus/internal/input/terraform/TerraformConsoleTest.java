package io.dynatus.internal.input.terraform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.internal.input.document.Includes;
import io.dynatus.internal.input.document.Json;
import io.dynatus.internal.input.document.Neighbours;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Source;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Each expression has the result that {@code terraform console} gives, or is unknown. {@code -Dterraform=COMMAND} asks
 * Terraform again and writes {@code target/results.tsv}, which can replace the recorded table. {@code -Dterraform.seed}
 * and {@code -Dterraform.samples} choose other expressions.
 */
class TerraformConsoleTest {
    private static final Path FOLDER = Path.of("src/test/resources/terraform-expressions");
    private static final String ERROR = "error";

    /** Here Terraform also rejects the type of a part that is not used, such as the other result of a conditional. */
    private static final Pattern UNCHECKED_TYPES = Pattern.compile(String.join(
            "|",
            " \\? ",
            "coalesce\\(",
            "^lookup\\(.*, .*, ",
            "^set\\w+\\(.*var\\.empty_",
            "^(alltrue|anytrue|merge|tostring)\\(.*var\\.no_",
            "var\\.(empty_\\w+|no_list)\\)(\\[\\*]|\\.\\*)",
            " in (\\{}|\\[]|var\\.empty_\\w+) : .* if "));

    private static final JsonMapper JSON = new JsonMapper();

    @Test
    void agreesWithTheRecordedResults() throws IOException {
        Map<String, String> results = new LinkedHashMap<>();
        for (String line : Files.readAllLines(FOLDER.resolve("results.tsv"))) {
            results.put(line.substring(0, line.indexOf('\t')), line.substring(line.indexOf('\t') + 1));
        }
        Set<String> shown = compare(results);

        assertThat(shown)
                .as("functions with a value that Terraform confirms")
                .containsAll(Stream.of(
                                Operators.ALL,
                                TextFunctions.ALL,
                                CollectionFunctions.ALL,
                                folders().functions())
                        .flatMap(functions -> functions.keySet().stream())
                        .toList())
                .contains("try", "can", Expression.Call.CONDITIONAL);
    }

    @Test
    @EnabledIfSystemProperty(named = "terraform", matches = ".+")
    void agreesWithTerraform(@TempDir Path folder) throws IOException, InterruptedException {
        List<String> samples =
                Samples.generate(Long.getLong("terraform.seed", 1), Integer.getInteger("terraform.samples", 15));
        for (String file : List.of("variables.tf", "data.json")) {
            Files.copy(FOLDER.resolve(file), folder.resolve(file));
        }
        Files.writeString(
                folder.resolve("main.tf"),
                samples.stream()
                        .map(sample -> "try(jsonencode(" + sample + "), \"" + ERROR + "\"),\n")
                        .collect(Collectors.joining("", "locals {\nall = [\n", "]\n}\n")));
        Path in =
                Files.writeString(folder.resolve("in"), "[for each in local.all : base64encode(nonsensitive(each))]\n");
        ProcessBuilder console = new ProcessBuilder(
                        System.getProperty("terraform", "terraform"), "console", "-no-color")
                .directory(folder.toFile())
                .redirectInput(in.toFile())
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile());
        console.environment().put("CHECKPOINT_DISABLE", "1");
        Process process = console.start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        assertThat(process.exitValue())
                .as(Files.readString(folder.resolve("err")))
                .isZero();
        List<String> answers = Files.readAllLines(folder.resolve("out")).stream()
                .filter(line -> line.matches("  \\S.*,"))
                .map(line -> line.startsWith("  \"")
                        ? new String(Base64.getDecoder().decode(line.replaceAll("[ \",]", "")), UTF_8)
                        : "\"(known after apply)\"")
                .toList();
        assertThat(answers).hasSameSizeAs(samples);
        Map<String, String> results = new LinkedHashMap<>();
        samples.forEach(sample -> results.put(sample, answers.get(results.size())));
        Files.write(
                Path.of("target/results.tsv"),
                samples.stream()
                        .map(sample -> sample + "\t" + results.get(sample))
                        .toList());

        compare(results);
    }

    /** Returns the outermost function of each expression that had a value. */
    private static Set<String> compare(Map<String, String> results) {
        Set<String> shown = new HashSet<>();
        List<String> differences = new ArrayList<>();
        results.forEach((text, expected) -> {
            Folders folders = folders();
            Expression expression = folders.parse(
                            new Source("x.tf", "x.tf", () -> new ByteArrayInputStream(("x = " + text).getBytes(UTF_8))))
                    .attribute("x")
                    .orElseThrow();
            Node value = ExpressionTest.scope(folders).evaluate(expression);
            Node gap = value.firstUnresolved().orElse(null);
            if (gap != null && gap.kind() == Node.Kind.UNRESOLVED) {
                return;
            }
            String actual = gap != null ? ERROR : Json.write(value);
            if (gap == null
                    && expected.equals(ERROR)
                    && UNCHECKED_TYPES.matcher(text).find()) {
                return;
            }
            if ((gap != null || expected.equals(ERROR))
                    ? !actual.equals(expected)
                    : !same(value, JSON.readTree(expected))) {
                differences.add(text + " is " + expected + ", not " + actual);
            } else if (gap == null
                    && (expression instanceof Expression.For loop ? loop.collection() : expression)
                            instanceof Expression.Call call) {
                shown.add(call.function());
            }
        });
        assertThat(String.join("\n", differences)).isEmpty();
        return shown;
    }

    /** A set of collections has no order here, and a loose value is a text or what that was made of. */
    private static boolean same(Node value, JsonNode expected) {
        if (value.isMap()) {
            return expected.isObject()
                    && expected.size() == value.entries().size()
                    && value.entries().stream().allMatch(entry -> same(entry.value(), expected.path(entry.key())));
        }
        if (value.isList()) {
            List<Node> items = value.items();
            boolean anyOrder = Terms.isUnordered(value);
            return expected.isArray()
                    && expected.size() == items.size()
                    && IntStream.range(0, items.size())
                            .allMatch(i -> anyOrder
                                    ? items.stream().anyMatch(item -> same(item, expected.get(i)))
                                    : same(items.get(i), expected.get(i)));
        }
        return JSON.readTree(Json.write(value)).equals(expected)
                || (Terms.isLoose(value) && same(value.items().get(0), expected));
    }

    private static Folders folders() {
        return new Folders(new Includes(source("variables.tf")));
    }

    private static Source source(String name) {
        return new Source(name, name, () -> Files.newInputStream(FOLDER.resolve(name)), new Neighbours() {
            @Override
            public Optional<Source> file(String path) {
                return Optional.of(source(path));
            }

            @Override
            public List<Source> folder(String path) {
                return List.of(source("variables.tf"));
            }
        });
    }
}
