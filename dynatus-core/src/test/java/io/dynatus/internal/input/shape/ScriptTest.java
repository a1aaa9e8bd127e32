package io.dynatus.internal.input.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.net.httpserver.HttpServer;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.document.Documents;
import io.dynatus.internal.input.document.Json;
import io.dynatus.internal.input.document.Node;
import java.io.File;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScriptTest {
    private static final String CREATE = "aws dynamodb create-table --key-schema AttributeName=id,KeyType=HASH"
            + " --attribute-definitions AttributeName=id,AttributeType=S --table-name";

    @TempDir
    Path folder;

    /** A tilde stands for a line break. */
    private Project script(String text) {
        return new Project(folder)
                .with("init.sh", text.replace("CREATE", CREATE).replace("~", "\n"));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '^', textBlock = """
            CREATE one 2>&1 | tee log || true # CREATE two => one
            CREATE one &&~ CREATE two~exit~CREATE three => one two
            docker exec -it "$BOX" CREATE one --endpoint-url $URL --region=$(region) => one
            A=on; export B="${A}e"~CREATE $B => one
            : ${A:=one}~CREATE "$A"~CREATE ${B:-two} => one two
            D="aws dynamodb --endpoint-url=$URL"~$D create-table --table-name one --key-schema AttributeName=k,KeyType=HASH --attribute-definitions AttributeName=k,AttributeType=S => one
            cd "$(dirname "$0")" || exit~CREATE one => one
            A=one~A=two CREATE $A => one
            until curl -s x; do sleep 1; done~case $1 in a) echo;; *) exit 1;; esac~CREATE one => one
            f() { echo "it's"; }~cat <<EOF~it's~EOF~N=$((1 + (2)))~CREATE one => one
            aws glue create-table --name x~echo "CREATE two"~CREATE one => one
            """)
    void readsWhatIsCertain(String text, String names) {
        assertThat(script(text).names("init.sh")).containsExactly(names.split(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '^', textBlock = """
            for t in a b; do~CREATE $t~done => inside a loop
            if true; then~CREATE one~fi => inside a condition
            test -f x ||~CREATE one => inside a condition
            test -f x && {~CREATE one; } => inside a condition
            function f {~CREATE one~} => inside a function
            true~A=$(CREATE one) => inside $(...)
            A=`date`~CREATE "t$A" => another command's output
            A=one; test -f x && A=two~CREATE $A => known only when line 1 runs
            f() { A=two; }; A=one; f~CREATE $A => known only when line 1 runs
            A=one; read A~CREATE $A => known only when line 1 runs
            . ./env~CREATE ${A:-one} => may be set by line 1
            true~CREATE $NAME => Set dynatus.placeholders.NAME
            test -f x && exit 0~CREATE one => exit at line 1
            CREATE one~aws dynamodb delete-table --table-name one => may alter a table
            true~sh -c "CREATE one" => looks like a table command
            true~echo one | xargs CREATE => looks like a table command
            true~sh <<EOF~CREATE one~EOF => looks like a table command
            true~CREATE one --tags {Key=a,Value=b} => Put the value in quotes
            true~CREATE one --tags '[{' => Not valid JSON
            true~CREATE one --colour red => does not read the option
            true~CREATE "one => never closed
            envsubst <a >t.json~CREATE one --cli-input-json file://t.json => Line 1 may write this file
            true~docker exec box CREATE one --cli-input-json file://t.json => in a container
            cd x~CREATE one --cli-input-json file://t.json => Line 1 changes the folder
            """)
    void refusesTheRestWithItsLine(String text, String reason) {
        assertThat(script(text).mistakes("init.sh")).contains("init.sh, line 2,", reason);
    }

    @Test
    void knowsAScriptWithoutAnExtensionByItsFirstLine() {
        assertThat(new Project(folder)
                        .with("init", "#!/usr/bin/env bash\n" + CREATE + " one")
                        .names("init"))
                .containsExactly("one");
    }

    @Test
    void takesPlaceholdersAndWindowsLinesAndWarnsOfItems() {
        Project project = script("CREATE \\\r~ ${STAGE}_a\r~awslocal dynamodb put-item --item '{}'\r~");
        project.placeholders.put("STAGE", "dev");
        TableSpec table = project.one("init.sh");
        assertThat(table.name()).isEqualTo("dev_a");
        assertThat(table.notes().warnings()).singleElement().asString().contains("line 3", "not loaded");
    }

    @Test
    void readsTheRequestsThatTheAwsCommandLineSends() throws Exception {
        assumeTrue(
                Stream.of("aws", "bash")
                        .allMatch(tool -> Stream.of(
                                        System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                                .anyMatch(each -> new File(each, tool).canExecute())),
                "The aws command line or bash is not installed");
        Project project = script("""
                set -eo pipefail
                NAME=orders; CAPACITY='ReadCapacityUnits=1,WriteCapacityUnits=2'
                OPTIONS="--output json --table-class STANDARD"
                aws --region eu-west-1 dynamodb create-table --table-name first --table-name="${NAME}"-${UNSET_STAGE:-dev} $OPTIONS \\
                  --attribute-def AttributeName=id,AttributeType=S 'AttributeName = "a b", AttributeType=N' \\
                  --key-schema "[{\\"AttributeName\\": \\"id\\", \\"KeyType\\": \\"HASH\\"}]" \\
                  --provisioned-throughput $CAPACITY --deletion-protection-enabled --sse-specification Enabled=true \\
                  --global-secondary-indexes IndexName=by-a,KeySchema=["{AttributeName=a b,KeyType=HASH}"],Projection="{ProjectionType=INCLUDE,NonKeyAttributes=[x#y, 'c,d', \\$e]}",ProvisionedThroughput="{$CAPACITY}" \\
                  --stream-specification StreamEnabled=true,StreamViewType=NEW_IMAGE \\
                  --tags Key=a,Value=two\\ words "Key=c,Value='d e'" Key=h,Value= | cat
                aws dynamodb --output text update-time-to-live --table-name orders-dev --time-to-live-specification "Enabled=true, AttributeName=ttl"
                aws dynamodb create-table --cli-input-json "file://$(dirname "$0")/t.json" --table-name other --no-deletion-protection-enabled
                aws dynamodb update-continuous-backups --table-name other --point-in-time-recovery-specification '{"PointInTimeRecoveryEnabled": true}'
                """).with("t.json", """
                {"TableName": "replaced", "BillingMode": "PAY_PER_REQUEST", "KeySchema": [{"AttributeName": "k", "KeyType": "HASH"}],
                 "AttributeDefinitions": [{"AttributeName": "k", "AttributeType": "B"}]}
                """);
        Map<String, Node> sent = new LinkedHashMap<>();
        for (String body : run()) {
            Node request = Documents.parseJson("request", body);
            sent.merge(request.get("TableName").text(), request, (table, update) -> {
                Node.Entry setting = update.without("TableName").entries().get(0);
                return table.with(setting.key(), setting.value());
            });
        }
        project.with("sent.json", Json.write(sent.values()));
        assertThat(project.read("init.sh"))
                .hasSize(2)
                .usingRecursiveFieldByFieldElementComparatorIgnoringFields("notes")
                .containsExactlyElementsOf(project.read("sent.json"));
    }

    private List<String> run() throws Exception {
        List<String> bodies = new CopyOnWriteArrayList<>();
        HttpServer server =
                HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
        server.createContext("/", exchange -> {
            bodies.add(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
            exchange.sendResponseHeaders(200, -1);
            exchange.close();
        });
        Path log = folder.resolve("log");
        ProcessBuilder bash = new ProcessBuilder("bash", "init.sh")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        String endpoint = "http://127.0.0.1:" + server.getAddress().getPort();
        // An old command line would ignore AWS_ENDPOINT_URL.
        Files.writeString(
                folder.resolve("loopback"), "aws() { command aws --endpoint-url " + endpoint + " \"$@\"; }\n");
        bash.environment().keySet().removeIf(name -> name.matches("(?i)AWS_.*|.*_proxy"));
        bash.environment()
                .putAll(Map.of(
                        "BASH_ENV", folder.resolve("loopback").toString(),
                        "AWS_CONFIG_FILE", folder.resolve("none").toString(),
                        "AWS_SHARED_CREDENTIALS_FILE", folder.resolve("none").toString(),
                        "AWS_ACCESS_KEY_ID", "test",
                        "AWS_SECRET_ACCESS_KEY", "test",
                        "AWS_DEFAULT_REGION", "us-east-1",
                        "AWS_EC2_METADATA_DISABLED", "true"));
        Process process = bash.start();
        server.start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
            assertThat(bodies).as(Files.readString(log)).hasSize(4);
            return bodies;
        } finally {
            process.destroyForcibly();
            server.stop(0);
        }
    }
}
