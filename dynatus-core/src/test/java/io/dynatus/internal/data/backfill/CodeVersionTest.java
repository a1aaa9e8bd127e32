package io.dynatus.internal.data.backfill;

import static io.dynatus.support.Samples.write;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CodeVersionTest {
    private static String version(Path folder, String helperBody) throws Exception {
        Path change = write(
                folder, "Fix.java", "public class Fix { long big = 1L << 40; int run() { return Helper.value(); } }");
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
            return CodeVersion.of(loader.loadClass("Fix"));
        }
    }

    @Test
    void followsTheClassesThatAChangeUses(@TempDir Path folder) throws Exception {
        assertThat(version(folder.resolve("a"), "1"))
                .isEqualTo(version(folder.resolve("b"), "1"))
                .isNotEqualTo(version(folder.resolve("c"), "2"));
    }
}
