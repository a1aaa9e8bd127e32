package io.dynatus.spring;

import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.change.Apply;
import io.dynatus.change.Backfill;
import io.dynatus.change.Change;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.springframework.boot.CommandLineRunner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

class DeployJobTest {
    @Change(id = "needs-a-bean", order = "1")
    static class NeedsABean {
        @Apply
        void apply(StringBuilder greeting) {
            System.out.println(greeting);
        }
    }

    @Change(id = "in-the-background", order = "2", background = true)
    static class InTheBackground {
        @Apply
        void apply(Backfill backfill, StringBuilder greeting) {
            backfill.run("pets", pet -> pet);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @org.springframework.context.annotation.Import({NeedsABean.class, InTheBackground.class})
    static class Service {
        @Bean
        StringBuilder greeting() {
            return new StringBuilder("the change ran");
        }

        @Bean
        CommandLineRunner runner() {
            throw new IllegalStateException("a runner was made");
        }

        public static void main(String[] arguments) {
            SpringApplication.run(Service.class, arguments);
        }
    }

    private static String job(int code, String mode) throws IOException, InterruptedException {
        Process job = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Service.class.getName(),
                        "--dynatus.exit-after-run=true",
                        "--dynatus.mode=" + mode,
                        "--dynatus.change-packages=",
                        "--dynatus.endpoint=" + Apps.ENDPOINT,
                        "--dynatus.table-prefix=" + Apps.prefix(),
                        "--server.port=0",
                        "--server.address=127.0.0.1")
                .redirectErrorStream(true)
                .start();
        String output = new String(job.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(job.waitFor()).as(output).isEqualTo(code);
        return output;
    }

    @Test
    void itRunsTheChangesAndNothingElse() throws IOException, InterruptedException {
        assertThat(job(0, "apply"))
                .contains("the change ran", "Applied the change in-the-background", "Dynatus apply:")
                .doesNotContain("a runner was made", "port");
    }

    @Test
    void aDifferenceExitsWithTwo() throws IOException, InterruptedException {
        assertThat(job(2, "validate")).contains("+ change needs-a-bean").doesNotContain("\tat ");
    }
}
