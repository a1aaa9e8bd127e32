package io.dynatus.internal.input.shape;

import static io.dynatus.support.Samples.definition;
import static io.dynatus.support.Samples.jvm;
import static io.dynatus.support.Samples.write;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.internal.input.document.InvalidInput;
import io.dynatus.internal.input.document.Source;
import io.dynatus.internal.input.fixture.FixtureFile;
import io.dynatus.internal.input.template.Inputs;
import io.dynatus.testing.FixtureFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files past the limits, and just within them, in a JVM with a small heap. */
class LimitsTest {
    static final class Child {
        public static void main(String[] arguments) {
            for (Path file : Reader.filesIn(Path.of(arguments[0]))) {
                Source source =
                        new Source(file.getFileName().toString(), file.toString(), () -> Files.newInputStream(file));
                try {
                    Definitions definitions = new Definitions(Inputs.NONE);
                    if (source.name().startsWith("fixture")) {
                        System.out.println(source.name() + " has "
                                + FixtureFile.read(source, FixtureFormat.AUTO)
                                        .get(0)
                                        .items()
                                        .size());
                    } else {
                        definitions.addFile(source);
                        System.out.println(
                                source.name() + " has " + definitions.tables().size());
                    }
                } catch (InvalidInput e) {
                    System.out.println(e.problems().get(0));
                }
            }
        }
    }

    private static String list(int count, IntFunction<String> each) {
        return IntStream.range(0, count).mapToObj(each).collect(Collectors.joining(",\n", "[", "]"));
    }

    @Test
    void areRefusedByName(@TempDir Path folder) throws IOException, InterruptedException {
        write(folder, "large.json", " ".repeat(10 * 1024 * 1024 + 1));
        write(folder, "dense.json", "[" + "{\"a\":1},".repeat(1_200_000) + "1]");
        for (String extension : List.of("json", "yaml", "edn")) {
            write(folder, "deep." + extension, "[".repeat(100_000));
        }
        write(
                folder,
                "aliases.yaml",
                "a0: &a0 [x, x]\n"
                        + IntStream.range(1, 40)
                                .mapToObj(i -> "a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1))
                                .collect(Collectors.joining()));
        write(
                folder,
                "variables.yml",
                "service: s\nv0: xx\n"
                        + IntStream.range(1, 40)
                                .mapToObj(i -> "v%d: ${self:v%d}${self:v%d}\n".formatted(i, i - 1, i - 1))
                                .collect(Collectors.joining())
                        + "resources: ${self:v39}");
        write(folder, "circle.yml", "service: s\nresources: ${self:resources}");
        write(folder, "many.json", list(2_501, i -> definition("table" + i, "")));
        write(folder, "most.json", list(2_500, i -> definition("table" + i, "")));
        write(folder, "fixture-dense.json", list(160_000, i -> "{\"id\":\"" + i + "\",\"n\":1}"));
        write(
                folder,
                "fixture-most.json",
                list(15_000, i -> "{\"id\":\"" + i + "\",\"text\":\"" + "x".repeat(1_000) + "\"}"));
        try (OutputStream zipped = new GZIPOutputStream(Files.newOutputStream(folder.resolve("fixture.json.gz")))) {
            for (int i = 0; i < 200; i++) {
                zipped.write(new byte[1024 * 1024]);
            }
        }
        Process child = jvm("-Xmx128m", Child.class, folder.toString()).start();

        assertThat(new String(child.getInputStream().readAllBytes(), UTF_8))
                .containsPattern("large.json.*10 MB")
                .containsPattern("(?m)^dense.json.*500,000")
                .containsPattern("deep.json.*64 deep")
                .containsPattern("deep.yaml.*64 deep")
                .containsPattern("deep.edn.*64 deep")
                .containsPattern("aliases.yaml.*500,000")
                .containsPattern("variables.yml.*limit")
                .containsPattern("circle.yml.*circle")
                .containsPattern("many.json.*2,500")
                .containsPattern("fixture.json.gz.*16 MB")
                .contains("most.json has 2500", "fixture-most.json has 15000", "fixture-dense.json has 160000");
        assertThat(child.waitFor()).isZero();
    }
}
