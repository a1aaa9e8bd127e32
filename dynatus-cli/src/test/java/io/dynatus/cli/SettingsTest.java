package io.dynatus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.dynatus.cli.internal.project.Project;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    private static final String RESOURCES = Project.RESOURCES + "/";

    private final Shell shell;

    SettingsTest(@TempDir Path folder) {
        shell = new Shell(folder);
    }

    @Test
    void theProfileOfAnImportCanForbidWhatTheImportAllows() {
        shell.exits(0, "apply");
        shell.table("users", "email", "");
        shell.configure("spring.config.import: tables.yaml");
        shell.write(RESOURCES + "tables.yaml", "dynatus.on-key-change: recreate");
        shell.write(RESOURCES + "tables-prod.yaml", "dynatus.on-key-change: fail");

        shell.exits(1, "apply --profile=prod");

        assertThat(shell.key("users")).isEqualTo("id");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "aws-parameterstore:/shop/",
                "optional:aws-secretsmanager:shop",
                "file:absent.yaml",
                "configtree:absent/",
                "optional:file:@folder@/a.yaml"
            })
    void anUnreadImportStopsACommandBeforeItsFirstCall(String location) {
        shell.configure("spring.config.import: '" + location + "'");
        String name = location.replace("optional:", "");

        assertThat(shell.exits(0, "check")).contains(name + " was not read");
        assertThat(shell.exits(1, "apply")).contains(name, "--skip-imports");
        assertThat(Shell.DB.listTablesPaginator().tableNames()).doesNotContain(shell.prefix + "users");
        shell.exits(0, "apply --skip-imports");
        assertThat(shell.key("users")).isEqualTo("id");
    }

    @Test
    void noAddressIsCalledAndNoFactoryOfTheProjectIsLoaded() throws IOException {
        AtomicInteger calls = new AtomicInteger();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            calls.incrementAndGet();
            exchange.close();
        });
        server.start();
        try {
            String address = "localhost:" + server.getAddress().getPort() + "/a.yaml";
            shell.configure("spring.config.import: http://me:secret@" + address);
            shell.write(
                    RESOURCES + "META-INF/spring.factories",
                    "org.springframework.boot.context.config.ConfigDataLocationResolver=shop.WouldFailToLoad");

            assertThat(shell.exits(0, "check")).contains(address).doesNotContain("secret");
            assertThat(calls).hasValue(0);
        } finally {
            server.stop(0);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"file:deploy/a.yaml", "configtree:tree/", "configtree:trees/*/", "classpath:shared.yaml"})
    void importsAreFoundInTheProjectsFolderAndJars(String location) throws IOException {
        shell.configure("spring.config.import: " + location);
        shell.write("deploy/a.yaml", "dynatus.table-prefix: other_");
        shell.write("tree/dynatus.table-prefix", "other_");
        shell.write("trees/a/dynatus.table-prefix", "other_");
        try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(shell.folder.resolve("a.jar")))) {
            jar.putNextEntry(new ZipEntry("shared.yaml"));
            jar.write("dynatus.table-prefix: other_".getBytes(StandardCharsets.UTF_8));
        }

        assertThat(shell.exits(0, "check --classpath=a.jar")).startsWith("other_users");
    }

    @Test
    void aListComesFromNumberedVariables() {
        shell.write(
                RESOURCES + "other/a.yaml",
                "TableName: others\nKeySchema: [{AttributeName: id, KeyType: HASH}]\nAttributeDefinitions: [{AttributeName: id, AttributeType: S}]");
        shell.environment.put("DYNATUS_LOCATIONS_0", "classpath:other/");

        assertThat(shell.exits(0, "check")).contains("others", "Tables: 1");
    }

    @Test
    void everyPropertyOfOneTableComesFromFilesAndVariables() throws IOException {
        shell.configure("  tables.users: {drop-indexes: [by-a, by-b], backup: true}");
        shell.environment.put("DYNATUS_TABLES_USERS_UNDO", "0123abcd");
        shell.environment.put("DYNATUS_TABLES_USERS_ON_KEY_CHANGE", "copy");

        assertThat(savedPlan(""))
                .contains("by-a", "by-b", "0123abcd")
                .containsPattern("backup\"\\s*:\\s*\"?true")
                .containsIgnoringCase("\"copy\"");
    }

    @Test
    void theReleaseIsTheApplications() throws IOException {
        shell.write(
                "target/classes/META-INF/build-info.properties", "build.version=1.4\nbuild.time=2026-01-02T03:04:05Z");
        assertThat(savedPlan("--classpath=target/classes")).contains("\"1.4 2026-01-02T03:04:05Z\"");

        shell.write("target/classes/git.properties", "git.commit.id=c0ffee42");
        assertThat(savedPlan("--classpath=target/classes --release=mine")).contains("\"mine\"");
        assertThat(savedPlan("--classpath=target/classes")).contains("\"c0ffee42\"");

        shell.write("target/classes/git.properties", "git.commit.id=later");
        shell.exits(0, "apply --plan=plan.json --classpath=target/classes");
    }

    private String savedPlan(String options) throws IOException {
        shell.exits(0, "plan --out=plan.json " + options);
        return Files.readString(shell.folder.resolve("plan.json"));
    }

    @Test
    void aBaselineThatYamlReadAsANumberIsRefused() {
        shell.configure("  baseline: 0010");
        assertThat(shell.exits(1, "check")).contains("number 8", "quotes");
        shell.exits(0, "check --baseline=0010");

        shell.configure("  baseline: '0010'");
        shell.exits(0, "check");
    }
}
