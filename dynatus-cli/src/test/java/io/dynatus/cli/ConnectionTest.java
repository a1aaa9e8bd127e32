package io.dynatus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.dynatus.acronym.APIKey;
import io.dynatus.cli.internal.project.Project;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The engine does not tell who called it, so a server that refuses each call notes its signature. */
class ConnectionTest {
    private final Shell shell;
    private final HttpServer server;
    private final String address;
    private final List<String> signatures = new CopyOnWriteArrayList<>();

    ConnectionTest(@TempDir Path folder) throws IOException {
        shell = new Shell(folder);
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            signatures.add(exchange.getRequestHeaders().getFirst("Authorization"));
            exchange.getRequestBody().readAllBytes();
            exchange.sendResponseHeaders(400, -1);
            exchange.close();
        });
        server.start();
        address = "http://localhost:" + server.getAddress().getPort();
        shell.environment.put("AWS_ENDPOINT_URL", address);
        shell.environment.put("AWS_REGION", "sa-east-1");
        shell.write("config.ini", "[profile team]\nregion = us-west-2");
        shell.write("keys.ini", "[team]\nregion = us-west-2\naws_access_key_id = teamkey\naws_secret_access_key = a");
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private void configure(String settings) {
        shell.write(
                Project.RESOURCES + "/application.yaml",
                settings.replace("; ", "\n")
                        .replace("cloud:", "spring.cloud.aws:")
                        .replace("HERE", address));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "cloud: {credentials: {access-key: appkey, secret-key: a}, region.profile: {name: team, path: config.ini}}|appkey/.*/us-west-2",
                "cloud: {credentials.profile: {name: team, path: keys.ini}, region.static: eu-west-1}|teamkey/.*/eu-west-1",
                "cloud: {credentials.profile: {name: team, path: keys.ini}}|teamkey/.*/sa-east-1",
                "cloud: {region.static: eu-west-1, endpoint: HERE/a, dynamodb: {region: eu-west-2, endpoint: HERE}}|/eu-west-2",
                "cloud: {region.static: eu-west-1, dynamodb.enabled: false}|/sa-east-1",
                "AWS_REGION: eu-west-1; dynamodb.local.endpoint: no address|/sa-east-1"
            })
    void aCallIsSignedAsTheApplicationsWouldBe(String settings, String signature) {
        configure(settings);

        shell.exits(1, "history");

        assertThat(signatures).isNotEmpty().allMatch(each -> each.matches(".*" + signature + "/dynamodb/.*"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "cloud: {region.instance-profile: true}|region.instance-profile",
                "cloud: {region.profile: {name: other, path: config.ini}}|region.profile.name",
                "cloud: {credentials.profile: {name: team, path: absent.ini}}|credentials.profile.path",
                "cloud: {region.static: eu-west-1}; dynatus.region: eu-west-2|--region",
                "cloud: {endpoint: HERE/a}; dynatus.endpoint: HERE|--endpoint"
            })
    void whatCannotBeFollowedIsRefusedByName(String settings, String name) {
        configure(settings);

        assertThat(shell.exits(1, "apply")).contains(name);
        assertThat(signatures).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a: b|0|apikey ",
                "cloud: {dynamodb.table-separator: '-'}|0|a-pi-key ",
                "cloud: {dynamodb.table-prefix: zoo-}|0|zoo-a_pi_key ",
                "cloud: {dynamodb.table-prefix: '${dynatus.table-prefix}'}; dynatus.table-prefix: zoo-|0|zoo-a_pi_key ",
                "cloud: {region.static: eu-west-1}|1|--classpath"
            })
    void entitiesAreNamedAsSpringCloudAwsNamesThem(String settings, int code, String name) {
        configure(settings + "; dynatus.entity-packages: " + APIKey.class.getPackageName());

        assertThat(shell.exits(code, "check --classpath=.")).contains(name).doesNotContain("zoo-zoo");
    }

    @Test
    void itsSettingsDoNotCountWhereTheJarsLackItsModule() {
        configure("cloud: {region.static: eu-west-1}");
        shell.write("lib/org/springframework/boot/SpringApplication.class", "");

        shell.exits(1, "history --classpath=lib");

        assertThat(signatures).isNotEmpty().allMatch(each -> each.contains("/sa-east-1/"));
    }
}
