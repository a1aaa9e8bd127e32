package io.dynatus.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Scanner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EmbeddedDynamoTest {

    private static final String PETS = """
            {"TableName": "pets", "BillingMode": "PAY_PER_REQUEST",
             "KeySchema": [{"AttributeName": "id", "KeyType": "HASH"}],
             "AttributeDefinitions": [{"AttributeName": "id", "AttributeType": "S"}]}""";

    @TempDir
    Path folder;

    @Test
    void enginesAreSeparateAndStopWhenClosed() throws Exception {
        URI endpoint;
        try (EmbeddedDynamo one = EmbeddedDynamo.start();
                EmbeddedDynamo two = EmbeddedDynamo.start()) {
            endpoint = one.endpoint();
            call(endpoint, "CreateTable", PETS);
            assertThat(endpoint).hasHost("127.0.0.1");
            assertThat(call(endpoint, "ListTables", "{}")).contains("pets");
            assertThat(call(two.endpoint(), "ListTables", "{}")).doesNotContain("pets");
        }
        assertThat(listens(endpoint)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "new folder/data.db"})
    void dataOnDiskSurvivesARestart(String name) throws Exception {
        EmbeddedDynamo.Builder builder = EmbeddedDynamo.builder().path(folder.resolve(name));
        try (EmbeddedDynamo engine = builder.start()) {
            call(engine.endpoint(), "CreateTable", PETS);
        }
        try (EmbeddedDynamo engine = builder.start()) {
            assertThat(call(engine.endpoint(), "ListTables", "{}")).contains("pets");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theEngineAndItsFilesGoWithTheJvm(boolean killed) throws Exception {
        Process jvm = java(Owner.class).start();
        URI endpoint = URI.create(jvm.inputReader(UTF_8).readLine());
        assertThat(listens(endpoint)).isTrue();
        assertThat(folder).isNotEmptyDirectory();

        if (killed) {
            jvm.destroyForcibly();
        } else {
            jvm.getOutputStream().close();
        }

        await().until(() -> !listens(endpoint));
        await().untilAsserted(() -> assertThat(folder).isEmptyDirectory());
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aSignalToTheWholeProcessGroupLeavesTheEngineToTheShutdown() throws Exception {
        ProcessBuilder leader = java(SlowToStop.class);
        leader.command().add(0, "setsid");
        Process jvm = leader.start();
        URI endpoint = URI.create(jvm.inputReader(UTF_8).readLine());

        assertThat(new ProcessBuilder("sh", "-c", "kill -TERM -" + jvm.pid())
                        .start()
                        .waitFor())
                .isZero();

        assertThat(jvm.inputReader(UTF_8).readLine()).isEqualTo("stopping");
        await().during(Duration.ofMillis(500)).until(() -> listens(endpoint));
        jvm.getOutputStream().close();
        await().until(() -> !listens(endpoint));
        await().untilAsserted(() -> assertThat(folder).isEmptyDirectory());
    }

    @Test
    void aPlatformWithoutABinaryNamesTheAlternatives() {
        assertThatIllegalStateException()
                .isThrownBy(() -> Binary.of("FreeBSD", "riscv64").unpackInto(folder))
                .withMessageContainingAll("freebsd-riscv64", "embedded.executable", "endpoint", "Testcontainers");
    }

    @ParameterizedTest
    @CsvSource({"Linux,amd64,linux-x64", "Mac OS X,aarch64,darwin-arm64", "Windows 11,amd64,win32-x64"})
    void platformsHaveNpmsNames(String os, String arch, String platform) {
        assertThat(Binary.of(os, arch).platform()).isEqualTo(platform);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aBinaryThatExitsShowsItsOutput() throws IOException {
        Path script = Files.writeString(folder.resolve("broken"), "#!/bin/sh\necho no licence file\n");
        assertThat(script.toFile().setExecutable(true)).isTrue();
        assertThatIllegalStateException()
                .isThrownBy(() -> EmbeddedDynamo.builder().executable(script).start())
                .withMessageContaining("no licence file");
    }

    private ProcessBuilder java(Class<?> main) {
        return new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                main.getName());
    }

    private static boolean listens(URI endpoint) throws InterruptedException {
        try {
            return call(endpoint, "ListTables", "{}").contains("TableNames");
        } catch (IOException refused) {
            return false;
        }
    }

    private static String call(URI endpoint, String action, String body) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(endpoint)
                .version(HttpClient.Version.HTTP_1_1)
                .header("X-Amz-Target", "DynamoDB_20120810." + action)
                .header("X-Amz-Date", "20260101T000000Z")
                .header("Content-Type", "application/x-amz-json-1.0")
                .header(
                        "Authorization",
                        "AWS4-HMAC-SHA256 Credential=a/20260101/us-east-1/dynamodb/aws4_request,"
                                + " SignedHeaders=host, Signature=0")
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .build();
        return HttpClient.newHttpClient()
                .send(request, HttpResponse.BodyHandlers.ofString())
                .body();
    }

    /** An owner whose shutdown lasts until its input is closed. */
    static final class SlowToStop {
        private SlowToStop() {}

        public static void main(String[] args) throws IOException {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                System.out.println("stopping");
                boolean unused = new Scanner(System.in, UTF_8).hasNext();
            }));
            Owner.main(args);
        }
    }

    /** Starts an engine and never closes it. */
    static final class Owner {
        private Owner() {}

        public static void main(String[] args) throws IOException {
            System.out.println(EmbeddedDynamo.start().endpoint());
            System.in.read();
        }
    }
}
