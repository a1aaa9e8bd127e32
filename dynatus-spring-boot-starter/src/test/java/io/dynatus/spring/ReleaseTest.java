package io.dynatus.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dynatus.Dynatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.autoconfigure.info.ProjectInfoAutoConfiguration;
import org.springframework.boot.info.BuildProperties;
import org.springframework.context.ConfigurableApplicationContext;

class ReleaseTest {
    private static ConfigurableApplicationContext start(String builtAt, String... arguments) {
        Properties build = new Properties();
        build.setProperty("time", builtAt);
        build.setProperty("version", "1.4.0");
        return Apps.app(ProjectInfoAutoConfiguration.class)
                .initializers(
                        context -> context.getBeanFactory().registerSingleton("build", new BuildProperties(build)))
                .run(arguments);
    }

    private static Optional<String> recordedRelease(ConfigurableApplicationContext context) {
        return context.getBean(Dynatus.class)
                .history()
                .join()
                .definitions()
                .get(0)
                .release();
    }

    @Test
    void theBuildNamesTheRelease() {
        try (ConfigurableApplicationContext context = start("2031-01-02T03:04:05Z", "--dynatus.emulator=false")) {
            assertThat(recordedRelease(context)).contains("1.4.0 2031-01-02T03:04:05Z");
        }
    }

    @Test
    void theCommitComesBeforeTheBuild(@TempDir Path folder) throws IOException {
        Path git = Files.writeString(folder.resolve("git.properties"), "git.commit.id=1b7e0d4a");

        try (ConfigurableApplicationContext context =
                start("2031-01-02T03:04:05Z", "--dynatus.emulator=false", "--spring.info.git.location=file:" + git)) {
            assertThat(recordedRelease(context)).contains("1b7e0d4a");
        }
    }

    @Test
    void thePropertyComesFirst() {
        try (ConfigurableApplicationContext context =
                start("2031-01-02T03:04:05Z", "--dynatus.emulator=false", "--dynatus.release=7")) {
            assertThat(recordedRelease(context)).contains("7");
        }
    }

    @Test
    void consentForOneTableIsBound() {
        assertThatThrownBy(() -> start("2031-01-02T03:04:05Z", "--dynatus.tables.pest.on-key-change=copy"))
                .hasMessageContaining("No table pest is declared");
    }

    @Test
    void aBaselineThatYamlReadsAsAnotherNumberIsRefused(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("more.yaml"), "dynatus: {baseline: 0010}");

        assertThatThrownBy(() -> start("2031-01-02T03:04:05Z", "--spring.config.import=file:" + file))
                .hasMessageContaining("read as the number 8");
    }
}
