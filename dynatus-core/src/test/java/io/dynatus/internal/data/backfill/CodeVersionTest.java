package io.dynatus.internal.data.backfill;

import static io.dynatus.support.Samples.write;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.Dynatus;
import io.dynatus.internal.input.item.Items;
import io.dynatus.internal.planning.planner.Planner;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

class CodeVersionTest {
    private static String version(Path folder, String helperBody) throws Exception {
        return compiled(
                folder,
                "public class Fix { long big = 1L << 40; int run() { return Helper.value(); } }",
                helperBody,
                CodeVersion::of);
    }

    private static String compiled(Path folder, String source, String helperBody, Function<Class<?>, String> version)
            throws Exception {
        Path change = write(folder, "Fix.java", source);
        Path helper =
                write(folder, "Helper.java", "class Helper { static int value() { return " + helperBody + "; } }");
        assertThat(javax.tools.ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                folder.toString(),
                                change.toString(),
                                helper.toString()))
                .isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            return version.apply(loader.loadClass("Fix"));
        }
    }

    @Test
    void followsTheClassesThatAChangeUses(@TempDir Path folder) throws Exception {
        assertThat(version(folder.resolve("a"), "1"))
                .isEqualTo(version(folder.resolve("b"), "1"))
                .isNotEqualTo(version(folder.resolve("c"), "2"));
    }

    private static String ownVersion(Path folder, String annotations, String value, String helper) throws Exception {
        return compiled(
                folder,
                annotations
                        + " public class Fix { java.util.function.IntFunction<String> f = n -> { switch (n) { case 1: case 2: case 3: return \"a\"; default: } switch (n) { case 9: case 900: n += 1000; default: } return Helper.value() + "
                        + value + ";}; }",
                helper,
                OwnCodeVersion::of);
    }

    @Test
    void aBackgroundChangeKeepsItsVersionUntilItsOwnCodeIsEdited(@TempDir Path folder) throws Exception {
        assertThat(ownVersion(folder.resolve("a"), "", "\"free\"", "1"))
                .isEqualTo(
                        ownVersion(folder.resolve("b"), "// Why.\n\n@Deprecated(forRemoval = true)", "\"free\"", "2"))
                .isNotEqualTo(ownVersion(folder.resolve("c"), "", "\"paid\"", "1"));
    }

    @Test
    void everyInstructionOfLargeClassesIsUnderstood() {
        assertThat(Stream.of(
                                Planner.class,
                                Dynatus.class,
                                Items.class,
                                ClassFile.class,
                                AttributeValue.class,
                                org.yaml.snakeyaml.scanner.ScannerImpl.class)
                        .map(OwnCodeVersion::of))
                .doesNotHaveDuplicates();
    }
}
