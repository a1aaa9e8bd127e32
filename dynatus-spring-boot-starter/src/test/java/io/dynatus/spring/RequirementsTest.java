package io.dynatus.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.SpringApplication;

/** What an application hears if it lacks something that Dynatus needs. */
class RequirementsTest {
    @ParameterizedTest
    @ValueSource(strings = {"2.7.18", "3.2.4", "3.3.0-M1"})
    void anOldBootIsNamed(String version) {
        assertThatThrownBy(() -> BootVersionCheck.check(version))
                .hasMessageStartingWith("Dynatus needs Spring Boot 3.5 or later, and this is " + version + ".");
    }

    @ParameterizedTest
    @ValueSource(strings = {"3.4.5", "3.5.16", "3.10.0", "4.2.0", "10.0.0"})
    void aLaterBootStarts(String version) {
        assertThatCode(() -> BootVersionCheck.check(version)).doesNotThrowAnyException();
    }

    @Test
    void everyApplicationChecksItsBoot() {
        assertThat(new SpringApplication().getInitializers()).hasAtLeastOneElementOfType(BootVersionCheck.class);
    }

    static final class OtherJvm {
        public static void main(String[] arguments) {
            SpringApplication.run(Apps.Minimal.class, arguments).close();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"netty-nio-client-.*", "netty-(?!nio-client).*"})
    void withoutNettyTheStartSaysWhatToAdd(String excluded) throws IOException, InterruptedException {
        String classpath = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !new File(entry).getName().matches(excluded))
                .collect(Collectors.joining(File.pathSeparator));
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        classpath,
                        OtherJvm.class.getName(),
                        "--spring.main.web-application-type=none",
                        "--dynatus.endpoint=http://127.0.0.1:1")
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);

        assertThat(process.waitFor()).as(output).isOne();
        assertThat(output)
                .contains("FAILED TO START", "software.amazon.awssdk:netty-nio-client")
                .doesNotContain("\tat ");
    }
}
