package io.dynatus.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.Dynatus;
import io.dynatus.change.Apply;
import io.dynatus.change.Backfill;
import io.dynatus.change.Change;
import io.dynatus.internal.testing.Engines;
import io.dynatus.testing.DynamoTester;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.handler.NoUnboundElementsBindHandler;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.core.io.ByteArrayResource;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Keeps the manual true. */
class DocsTest {
    private static final Path ROOT = Path.of("..");
    private static final JsonNode METADATA = new JsonMapper()
            .readTree(Path.of("target/classes/META-INF/spring-configuration-metadata.json"))
            .get("properties");

    private static List<Path> files(String pattern) {
        try (Stream<Path> files = Stream.of(
                        "README.md",
                        "docs",
                        "consumer-tests/src",
                        "dynatus-core/src/test",
                        "dynatus-sample-app/src",
                        "dynatus-spring-boot-starter/src/test")
                .flatMap(DocsTest::walk)) {
            return files.filter(file -> file.toString().endsWith(pattern)).toList();
        }
    }

    private static Stream<Path> walk(String name) {
        try (Stream<Path> files = Files.walk(ROOT.resolve(name))) {
            return files.toList().stream();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String text(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<MatchResult> matches(String regex) {
        List<MatchResult> found = files(".md").stream()
                .flatMap(file -> Pattern.compile(regex).matcher(text(file)).results())
                .toList();
        assertThat(found).isNotEmpty();
        return found;
    }

    private static Map<String, String> defaults() {
        return METADATA.valueStream()
                .filter(property -> property.get("name").asString().startsWith("dynatus."))
                .collect(Collectors.toMap(
                        property -> property.get("name").asString(),
                        property -> property.path("defaultValue").toString().replaceAll("[\\[\\]\"]", "")));
    }

    @Test
    void theReferenceHasEveryPropertyWithItsDefault() {
        Map<String, String> documented = Pattern.compile("(?m)^\\| `(dynatus\\.[^`]+)` \\|([^|]*)\\|")
                .matcher(text(ROOT.resolve("docs/properties.md")))
                .results()
                .collect(Collectors.toMap(
                        row -> row.group(1),
                        row -> row.group(2).replace("`", "").strip()));

        assertThat(documented).containsExactlyInAnyOrderEntriesOf(defaults());
        assertThat(METADATA).allMatch(property -> property.has("description"));
    }

    @Test
    void javaExamplesAreExcerptsOfCodeThatRuns() {
        List<String> sources = files(".java").stream()
                .map(file -> text(file).replaceAll("\\s", ""))
                .toList();
        // .ci/tutorial compiles and runs the tutorial's classes, straight from the page.
        String tutorial = text(ROOT.resolve("docs/tutorial.md"));
        for (MatchResult block : matches("(?s)```java\n(.*?)```")) {
            if (tutorial.contains(block.group())) {
                continue;
            }
            List<String> parts = List.of(block.group(1).replaceAll("\\s", "").split("//\\.\\.\\.", -1));
            assertThat(sources.stream().anyMatch(source -> parts.stream().allMatch(source::contains)))
                    .as(block.group(1))
                    .isTrue();
        }
    }

    @Test
    void definitionExamplesMakeTables(@TempDir Path folder) throws IOException {
        for (MatchResult block : matches("```(json|yaml|edn)\n([^`]*TableName[^`]*)```")) {
            Path file = Files.writeString(folder.resolve("table." + block.group(1)), block.group(2));
            try (Dynatus dynatus = Dynatus.builder(Engines.client(Apps.ENDPOINT))
                    .locations("file:" + file)
                    .tablePrefix(Apps.prefix())
                    .build()) {
                assertThat(dynatus.sync().join().error()).isEmpty();
            }
        }
    }

    @Test
    void propertyExamplesBind() throws IOException {
        for (MatchResult block : matches("```yaml\n(dynatus:[^`]*)```")) {
            Binder binder = new Binder(ConfigurationPropertySources.from(new YamlPropertySourceLoader()
                    .load("example", new ByteArrayResource(block.group(1).getBytes(UTF_8)))));
            assertThat(binder.bind(
                                    "dynatus",
                                    Bindable.of(DynatusProperties.class),
                                    new NoUnboundElementsBindHandler(BindHandler.DEFAULT))
                            .isBound())
                    .isTrue();
        }
    }

    @Test
    void linksLeadSomewhere() {
        for (Path page : files(".md")) {
            Pattern.compile("]\\((?!http)([^)#]+)")
                    .matcher(text(page))
                    .results()
                    .forEach(link ->
                            assertThat(page.resolveSibling(link.group(1))).exists());
        }
    }

    @Change(id = "add-plan", order = "0002", rerunnable = true)
    static class AddPlan {
        @Apply
        void apply(Backfill backfill) {
            backfill.capacityPerSecond(500).run("users", user -> {
                user.putIfAbsent("plan", AttributeValue.fromS("free"));
                return user;
            });
        }
    }

    @Change(id = "add-plan", order = "0002", background = true)
    static class AddPlanInBackground {
        @Apply
        void apply(Backfill backfill) {
            backfill.run("users", user -> {
                user.putIfAbsent("plan", AttributeValue.fromS("free"));
                return user;
            });
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {AddPlan.class, AddPlanInBackground.class})
    void theBackfillExamplesRunOnTheReadmesTable(Class<?> change, @TempDir Path folder) throws IOException {
        Path table = Files.writeString(
                folder.resolve("table.json"),
                matches("```json\n([^`]*TableName[^`]*)```").get(0).group(1));
        Files.writeString(folder.resolve("before.yaml"), "[{id: a}, {id: b, plan: paid}]");
        Files.writeString(folder.resolve("after.yaml"), "[{id: a, plan: free}, {id: b, plan: paid}]");
        try (DynamoTester tester = DynamoTester.builder()
                .locations("file:" + table)
                .fixtures("file:" + folder)
                .build()) {
            tester.loadFixtures("before");
            tester.runChange(change);
            tester.assertTablesMatch("after");
        }
    }
}
