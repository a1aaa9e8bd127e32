package io.dynatus.embedded;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** The bundled dynoxide binary of one platform, named as npm names platforms. */
record Binary(String platform) {

    static final String ALTERNATIVES = "Alternatives: name a dynoxide binary in dynatus.embedded.executable, "
            + "point dynatus.endpoint (in tests, dynatus.test.endpoint) at an engine that you run, "
            + "or use Testcontainers in tests with dynatus.test.engine=testcontainers.";

    static Binary forThisMachine() {
        return of(System.getProperty("os.name"), System.getProperty("os.arch"));
    }

    static Binary of(String osName, String arch) {
        String name = osName.toLowerCase(Locale.ROOT);
        String os = name.startsWith("windows") ? "win32" : name.startsWith("mac") ? "darwin" : name;
        String cpu = switch (arch) {
            case "amd64", "x86_64" -> "x64";
            case "aarch64" -> "arm64";
            default -> arch;
        };
        return new Binary(os + "-" + cpu);
    }

    Path unpackInto(Path folder) throws IOException {
        String name = platform.startsWith("win32") ? "dynoxide.exe" : "dynoxide";
        try (InputStream in = Binary.class.getResourceAsStream(platform + "/" + name)) {
            if (in == null) {
                throw new IllegalStateException(
                        "This dynatus-embedded jar holds no engine for " + platform + ". " + ALTERNATIVES);
            }
            Path file = folder.resolve(name);
            Files.copy(in, file);
            if (!file.toFile().setExecutable(true)) {
                throw new IOException("cannot make " + file + " executable");
            }
            return file;
        }
    }
}
