package io.dynatus.internal.input.shape;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;

class ServerlessTest {
    private Project project;

    @BeforeEach
    void open(@TempDir Path folder) {
        project = new Project(folder);
    }

    private Project service(String more, String name) {
        return project.with(
                "serverless.yml",
                "service: shop\n" + more + "\nresources: {Resources: {T: {TABLE, Properties: {KEYS, TableName: \""
                        + name + "\"}}}}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "${ssm:/name}",
                "${file(missing.yml)}",
                "${file(config.js):name}",
                "${cf:stack.Name}",
                "${output:other.name}",
                "${aws:accountId}",
                "${opt:a}-${ssm:b}"
            })
    void unknownIsNotAbsentHoweverManyVariablesLieBetween(String source) {
        project.with("config.js", "module.exports = {name: 'script'}");
        service(
                "custom: {a: '" + source + "', b: '${self:custom.a}', c: '${self:custom.b, \"near\"}'}",
                "${opt:x, self:custom.c.deeper, 'fallback'}");

        assertThat(project.mistakes()).contains("TableName cannot be resolved", "dynatus.placeholders.");
    }

    @Test
    void anIncludedFileGivesItsValuesAndAFallbackForWhatItLacks() {
        project.with("config.prod.yml", "name: orders-${sls:stage}").with("config.dev.yml", "name: other");
        service(
                "provider: {stage: prod}\ncustom: {config: '${file(./config.${sls:stage}.yml)}'}",
                "${self:custom.config.name, 'a'}-${self:custom.config.version, 'v1'}");

        assertThat(project.names()).containsExactly("orders-prod-v1");
    }

    @Test
    void includedResourcesHaveTheServicesVariablesAndAloneHaveNone() {
        project.with(
                        "resources/tables.yml",
                        "Resources: {T: {TABLE, Properties: {KEYS, TableName: 'orders-${self:provider.stage}'}}}")
                .with("serverless.yml", """
                        service: shop
                        provider: {stage: prod}
                        resources:
                          - ${file(resources/tables.yml)}
                          - Resources: {T: {Properties: {TableClass: STANDARD}}}
                          - extensions: {T: {Properties: {DeletionProtectionEnabled: true}}}""");

        assertThat(project.one().table())
                .extracting(
                        CreateTableRequest::tableName,
                        CreateTableRequest::tableClassAsString,
                        CreateTableRequest::deletionProtectionEnabled)
                .containsExactly("orders-prod", "STANDARD", true);
        assertThat(project.mistakes("resources")).contains("dynatus.placeholders.stage");
    }

    @Test
    void noErrorQuotesAnIncludedFile() {
        project.with("secrets.json", "{\"password\": hunter2}");

        assertThat(service("", "${file(secrets.json):name}").mistakes())
                .contains("secrets.json, line 1")
                .doesNotContain("hunter2");
    }

    @Test
    void filesThatIncludeEachOtherAreRefused() {
        project.with("a.yml", "x: ${file(b.yml):x}").with("b.yml", "x: ${file(a.yml):x}");

        assertThat(service("", "${file(a.yml):x}").mistakes()).contains("circle");
    }

    @Test
    void otherSourcesOfValuesAndTablesAreHonoured() {
        project.with(".env", "SHARD=eu # a comment\nSECRET='x'").with("serverless.yml", """
                service: shop
                useDotenv: true
                provider: {stackParameters: [{ParameterKey: Name, ParameterValue: passed}]}
                custom: {additionalStacks: {permanent: {Resources: {O: {TABLE, Properties: {KEYS, TableName: "orders-${env:SHARD, 'us'}"}}}}}}
                resources: {Parameters: {Name: {Default: standard}}, Resources: {T: {TABLE, Properties: {KEYS, TableName: !Ref Name}}}}""");

        assertThat(project.names()).containsExactly("passed", "orders-eu");
    }

    @Test
    void pluginsAndConstructsThatTouchTablesAreNamed() {
        service(
                "plugins: [serverless-dynamodb-local, serverless-dynamodb-ttl]\nconstructs: {data: {type: database/dynamodb-single-table}}",
                "users");

        assertThat(project.one().notes().warnings())
                .hasSize(2)
                .anyMatch(warning -> warning.contains("dynamodb-ttl"))
                .anyMatch(warning -> warning.contains("construct data"));
    }

    @Test
    void theRegionIsThePlaceholderThenTheProvidersThenTheClients() {
        String name = "orders-${aws:region}";
        assertThat(service("", name).names()).containsExactly("orders-us-east-1");
        assertThat(service("provider: {region: '${opt:region}'}", name).names()).containsExactly("orders-us-east-1");
        assertThat(service("provider: {region: '${ssm:/r}'}", name).mistakes()).contains("cannot be resolved");
        assertThat(service("provider: {region: eu-west-1}", name).names()).containsExactly("orders-eu-west-1");
        project.placeholders.put("region", "eu-north-1");
        assertThat(project.names()).containsExactly("orders-eu-north-1");
    }

    @Test
    void theFrameworksVersionDecidesWhichDotenvFilesCount() {
        project.with(".env", "SUFFIX=laptop\nSTAGE=test\nMADE=${USER}-x").with(".env.prod", "LOG=warn");
        String name = "orders-${env:SUFFIX, 'main'}";
        String prod = "useDotenv: true\nprovider: {stage: prod}\n";
        String fromFile = "useDotenv: true\nprovider: {stage: \"${env:STAGE, 'dev'}\"}\nframeworkVersion: ";

        assertThat(service(prod + "frameworkVersion: '3'", name).names()).containsExactly("orders-main");
        assertThat(service(prod + "frameworkVersion: '^2.7 || 3'", name).names())
                .containsExactly("orders-main");
        assertThat(service(prod + "frameworkVersion: '4'", name).names()).containsExactly("orders-laptop");
        assertThat(service(prod, name).mistakes()).contains("frameworkVersion", "placeholders.SUFFIX");
        assertThat(service("useDotenv: true", name).names()).containsExactly("orders-laptop");
        assertThat(service("frameworkVersion: '3'", name).names()).containsExactly("orders-main");
        assertThat(service(fromFile + "3", "t-${sls:stage}").names()).containsExactly("t-dev");
        assertThat(service(fromFile + "4", "t-${sls:stage}").names()).containsExactly("t-test");
        assertThat(service("useDotenv: true", "${env:MADE, 'other'}").mistakes())
                .contains("placeholders.MADE");
        assertThat(service("useDotenv: true\nprovider: {stage: '${ssm:/s}'}", name)
                        .mistakes())
                .contains("cannot be resolved");
    }
}
