package io.dynatus.maven;

import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.embedded.EmbeddedDynamo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

/** A parent with the manual's block, an application, a module and a jar that it depends on, and a second application. */
class GoalsTest {
    private static final String RESOURCES = "/src/main/resources/";
    private static final String FILTERS =
            "<build><filters><filter>../names.txt</filter><filter>../local.properties</filter></filters>";

    private static Maven maven;

    @TempDir
    Path project;

    @BeforeAll
    static void install(@TempDir Path home) throws Exception {
        maven = new Maven(home);
        for (String name : List.of("audit", "testing")) {
            write(home.resolve(name + "/dynamo/" + name + ".yaml"), table(name, "id"));
            maven.install("example", name, "1", home.resolve(name), "");
        }
    }

    @BeforeEach
    void writeProject() throws IOException {
        parent();
        module("model", "");
        write("model" + RESOURCES + "dynamo/table.yaml", table("customers", "@key@"));
        module(
                "app",
                "<dependencies>" + dependency("model", "compile") + dependency("audit", "runtime")
                        + dependency("testing", "test") + "</dependencies>");
        write("app" + RESOURCES + "application.properties", "spring.profiles.active=@stage@");
        write("app" + RESOURCES + "application-prod.properties", "dynatus.table-prefix=prod_");
        write("app" + RESOURCES + "application-eu.properties", "dynatus.table-prefix=${zone:eu}_");
        write("app" + RESOURCES + "dynamo/table.yaml", table("orders", "id"));
        write("app" + RESOURCES + "dynamo/draft.yaml", "not a definition");
        write("app/target/classes/dynamo/deleted.yaml", table("deleted", "id"));
        module("reports", "<properties><dynatus.table-suffix>_v2</dynatus.table-suffix></properties>");
        write("reports" + RESOURCES + "dynamo/table.yaml", table("reports", "id"));
        module("tools", "");
    }

    @Test
    void theBuildChecksWhatEachApplicationShips() throws Exception {
        String log = maven.exits(0, project, "-Pprod validate");

        assertThat(log)
                .contains(
                        "Skipped shop",
                        "Skipped model",
                        "Skipped tools",
                        "prod_orders",
                        "prod_customers",
                        "prod_audit",
                        "reports_v2")
                .doesNotContain("prod_testing", "prod_deleted");
        assertThat(project.resolve("model/target")).doesNotExist();
    }

    @Test
    void applyWritesWhereTheApplicationWouldAndPlansDoNotOverwriteEachOther() throws Exception {
        try (EmbeddedDynamo engine = EmbeddedDynamo.start();
                DynamoDbClient client = DynamoDbClient.builder()
                        .endpointOverride(engine.endpoint())
                        .region(Region.US_EAST_1)
                        .build()) {
            Path plan = project.resolve("plan.json");

            String log = maven.exits(
                    1,
                    project,
                    "dynatus:apply dynatus:plan@save -Pprod -Dspring.profiles.active=eu -Ddynatus.no-wait -Ddynatus.endpoint="
                            + engine.endpoint());

            assertThat(client.listTables().tableNames())
                    .as(log)
                    .filteredOn(name -> !name.contains("dynatus"))
                    .containsExactlyInAnyOrder("eu_orders", "eu_customers", "eu_audit", "reports_v2");
            assertThat(log).contains("example:reports:jar:1 would overwrite it");
            assertThat(plan).content().contains("eu_orders");
        }
    }

    @Test
    void applyRunsAChangeFileUnlessAModuleThatIsNotCompiledMayHaveAnEarlierClass() throws Exception {
        write(
                "app" + RESOURCES + "dynamo-changes/0002-add-plan.yaml",
                "table: customers\nsteps: [{default: {plan: free}}]");
        write("model/src/main/java/First.java", "import io.dynatus.change.Change;");
        try (EmbeddedDynamo engine = EmbeddedDynamo.start();
                DynamoDbClient client = DynamoDbClient.builder()
                        .endpointOverride(engine.endpoint())
                        .region(Region.US_EAST_1)
                        .build()) {
            String apply = "dynatus:apply -pl app -am -Ddynatus.endpoint=" + engine.endpoint();

            assertThat(maven.exits(1, project, apply)).contains("First.java", "mvn compile");
            assertThat(client.listTables().tableNames()).isEmpty();

            Files.delete(project.resolve("model/src/main/java/First.java"));
            assertThat(maven.exits(0, project, apply + " -Ddynatus.format=json"))
                    .contains("\"id\":\"add-plan\"", "\"state\":\"applied\"");
        }
    }

    @Test
    void diffReadsARevisionAndACheckoutWithTheirOwnPoms(@TempDir Path checkout) throws Exception {
        write(".gitignore", "target\nlocal.properties");
        write("local.properties", "password=secret");
        write("names.txt", "team=shop");
        write("app" + RESOURCES + "dynamo/draft-archive.yaml", table("archive", "id"));
        editParent("<build>", FILTERS);
        for (String line : List.of(
                "init",
                "add .",
                "-c user.name=test -c user.email=test@example.test -c commit.gpgsign=false commit -m first",
                "clone . " + checkout)) {
            Maven.exits(0, project, List.of(("git " + line).split(" ")));
        }
        editParent("<key>id</key>", "<key>email</key>");
        editParent("**/draft*", "**/draft.yaml");

        for (String side : List.of("revision", "checkout")) {
            String log = maven.exits(1, project, "dynatus:diff@" + side + " -Pprod -pl app -am -Dcheckout=" + checkout);

            assertThat(project.resolve("app/" + side + ".txt"))
                    .as(log)
                    .content()
                    .contains("2 of 4", "prod_archive", "id (S) HASH -> email (S) HASH");
        }
    }

    private void editParent(String before, String after) throws IOException {
        write("pom.xml", Files.readString(project.resolve("pom.xml")).replace(before, after));
    }

    /** The resources plugin has the version that this build uses, and so has fetched. */
    private void parent() throws IOException {
        write("pom.xml", """
                <project>
                  <modelVersion>4.0.0</modelVersion>
                  <groupId>example</groupId><artifactId>shop</artifactId><version>1</version><packaging>pom</packaging>
                  <modules><module>model</module><module>tools</module><module>app</module><module>reports</module></modules>
                  <properties>
                    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
                    <dynatus.plugin.version>%s</dynatus.plugin.version>
                    <stage>dev</stage>
                    <key>id</key>
                    <zone>only-for-maven</zone>
                  </properties>
                  <profiles><profile><id>prod</id><properties><stage>prod</stage></properties></profile></profiles>
                  <build>
                    <resources><resource>
                      <directory>src/main/resources</directory>
                      <filtering>true</filtering>
                      <excludes><exclude>**/draft*</exclude></excludes>
                    </resource></resources>
                    <plugins>
                      <plugin>
                        <artifactId>maven-resources-plugin</artifactId><version>3.5.0</version>
                        <configuration>
                          <delimiters><delimiter>@</delimiter></delimiters>
                          <useDefaultDelimiters>false</useDefaultDelimiters>
                        </configuration>
                      </plugin>
                      <plugin>
                        <groupId>io.dynatus</groupId><artifactId>dynatus-maven-plugin</artifactId>
                        <version>${dynatus.plugin.version}</version>
                        <executions>
                          <execution><phase>validate</phase><goals><goal>check</goal></goals></execution>
                          <execution><id>save</id><configuration><out>../plan.json</out></configuration></execution>
                          <execution>
                            <id>revision</id>
                            <configuration><before>HEAD</before><output>revision.txt</output></configuration>
                          </execution>
                          <execution>
                            <id>checkout</id>
                            <configuration><before>${checkout}/app</before><output>checkout.txt</output></configuration>
                          </execution>
                        </executions>
                      </plugin>
                    </plugins>
                  </build>
                </project>
                """.formatted(maven.version));
    }

    private void module(String name, String more) throws IOException {
        write(name + "/pom.xml", """
                <project>
                  <modelVersion>4.0.0</modelVersion>
                  <parent><groupId>example</groupId><artifactId>shop</artifactId><version>1</version></parent>
                  <artifactId>%s</artifactId>%s
                </project>
                """.formatted(name, more));
    }

    private static String dependency(String name, String scope) {
        return "<dependency><groupId>example</groupId><artifactId>%s</artifactId><version>1</version><scope>%s</scope></dependency>"
                .formatted(name, scope);
    }

    private static String table(String name, String key) {
        return "TableName: %s\nKeySchema: [{AttributeName: %s, KeyType: HASH}]\nAttributeDefinitions: [{AttributeName: %s, AttributeType: S}]\n"
                .formatted(name, key, key)
                .replace("@key@", "'@key@'");
    }

    private void write(String name, String text) throws IOException {
        write(project.resolve(name), text);
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }
}
