package io.dynatus.internal.input.shape;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.dynatus.internal.input.document.InvalidInput;
import io.dynatus.internal.input.fixture.FixtureFile;
import io.dynatus.internal.planning.plan.AllowedChanges;
import io.dynatus.internal.planning.planner.Planner;
import io.dynatus.testing.FixtureFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** However a file is damaged, it is read or it gets one of our errors. */
class MutationTest {
    private static final List<String> PIECES = List.of(
            "{",
            "}",
            "[",
            "]",
            ":",
            ",",
            "\"",
            "'",
            "\n",
            "  ",
            "- ",
            "null",
            "[]",
            "{}",
            "${",
            "${a:",
            "!Ref ",
            "!If ",
            "*key",
            "&a ",
            "#",
            "\\",
            "-1",
            "1e999999999",
            "true",
            "\u0000",
            "\ud83d",
            "#{",
            "<<: ",
            "(",
            "%{",
            "[*]",
            "...",
            "?",
            "=",
            "<<A\n",
            "/*");
    private static final List<String> VALUES = List.of(
            "null", "[]", "{}", "0", "\"\"", "[null]", "[[1]]", "{\"a\": 1}", "\"${unset}\"", "{\"Ref\": []}", "true");

    static List<Path> files() {
        return Stream.of(
                        Reader.shapes(),
                        Reader.filesIn(Path.of("src/test/resources/terraform")),
                        Reader.filesIn(Path.of("src/test/resources/fixtures")),
                        Files.isDirectory(CorpusTest.CORPUS) ? CorpusTest.files() : List.<Path>of())
                .flatMap(List::stream)
                .toList();
    }

    @ParameterizedTest
    @MethodSource("files")
    void onlyOurOwnErrorIsThrown(Path file) throws IOException {
        String name = file.getFileName().toString();
        String original = Files.readString(file);
        Random random = new Random(name.hashCode());
        for (int i = 0; i < Integer.getInteger("mutations", 60) * (name.endsWith(".tf") ? 10 : 1); i++) {
            byte[] mutant = mutate(mutate(original, random), random).getBytes(UTF_8);
            for (Runnable reading : List.<Runnable>of(
                    () -> Reader.read(name, mutant, Map.of())
                            .forEach(spec -> Planner.plan(spec, null, AllowedChanges.NONE)),
                    () -> FixtureFile.read(Reader.source(name, mutant), FixtureFormat.AUTO))) {
                Throwable thrown = catchThrowable(reading::run);
                if (thrown != null) {
                    assertThat(thrown)
                            .as("mutation %d", i)
                            .isInstanceOf(InvalidInput.class)
                            .hasMessageStartingWith(name);
                }
            }
        }
    }

    private static String mutate(String text, Random random) {
        int at = random.nextInt(text.length() + 1);
        List<String> lines = new ArrayList<>(text.lines().toList());
        List<MatchResult> values = Pattern.compile(
                        "(?<=[:=] )(\"[^\"\n]*\"|[\\w.-]+$|\\{[^{}]*}|\\[[^\\[\\]]*])", Pattern.MULTILINE)
                .matcher(text)
                .results()
                .toList();
        int kind = random.nextInt(8);
        if (kind > 3 && !values.isEmpty()) {
            MatchResult value = values.get(random.nextInt(values.size()));
            return text.substring(0, value.start())
                    + VALUES.get(random.nextInt(VALUES.size()))
                    + text.substring(value.end());
        }
        if (kind > 1 && lines.size() > 1) {
            lines.set(random.nextInt(lines.size()), kind == 2 ? "" : lines.get(random.nextInt(lines.size())));
            return String.join("\n", lines);
        }
        return text.substring(0, at)
                + PIECES.get(random.nextInt(PIECES.size()))
                + text.substring(Math.min(text.length(), at + random.nextInt(4)));
    }
}
