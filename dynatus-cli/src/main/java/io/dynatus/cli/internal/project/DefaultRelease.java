package io.dynatus.cli.internal.project;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import org.springframework.boot.info.BuildProperties;
import org.springframework.boot.info.GitProperties;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.EncodedResource;
import org.springframework.core.io.support.PropertiesLoaderUtils;

/** The name that the application gives its release: the git commit, else the build's version and time. */
final class DefaultRelease {
    private DefaultRelease() {}

    static Optional<String> of(SpringConfig config, ProjectFiles files) {
        return read("git", "classpath:git.properties", config, files)
                .map(GitProperties::new)
                .map(git -> Objects.toString(git.getCommitId(), git.getShortCommitId()))
                .or(() -> read("build", "classpath:META-INF/build-info.properties", config, files)
                        .map(BuildProperties::new)
                        .map(build -> (Objects.toString(build.getVersion(), "") + " "
                                        + Objects.toString(build.getTime(), ""))
                                .strip()));
    }

    private static Optional<Properties> read(String kind, String usual, SpringConfig config, ProjectFiles files) {
        Resource file = files.getResource(
                config.text("spring.info." + kind + ".location").orElse(usual));
        if (!file.exists()) {
            return Optional.empty();
        }
        try {
            Properties entries = new Properties();
            PropertiesLoaderUtils.loadProperties(new EncodedResource(
                            file,
                            config.text("spring.info." + kind + ".encoding").orElse("UTF-8")))
                    .forEach((name, value) -> {
                        if (name.toString().startsWith(kind + ".")) {
                            entries.put(name.toString().substring(kind.length() + 1), value);
                        }
                    });
            return Optional.of(entries);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
