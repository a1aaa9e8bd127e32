package io.dynatus.spring;

import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.Dynatus;
import io.micrometer.core.instrument.MeterRegistry;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Configuration;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;

class ActuatorTest {
    private static final String EXPOSED = "--management.endpoints.web.exposure.include=health,dynatus";

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    static class Web {}

    private static SpringApplicationBuilder web() {
        return Apps.app(Web.class)
                .web(WebApplicationType.SERVLET)
                .properties("dynatus.change-packages=", "management.endpoint.health.show-details=always");
    }

    private static String call(ApplicationContext context, String method, String path) {
        URI uri = URI.create("http://127.0.0.1:" + context.getEnvironment().getProperty("local.management.port")
                + "/actuator/" + path);
        HttpResponse<String> response = HttpClient.newHttpClient()
                .sendAsync(
                        HttpRequest.newBuilder(uri)
                                .method(method, HttpRequest.BodyPublishers.noBody())
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .join();
        return response.statusCode() + " " + response.body();
    }

    @Test
    void showsTheReportThePlanHealthAndMeters() {
        try (ConfigurableApplicationContext context =
                web().run(EXPOSED, "--management.server.port=0", "--management.server.address=127.0.0.1")) {
            String table = context.getBean(Dynatus.class).tableName("pets");
            context.getBean(DynamoDbAsyncClient.class)
                    .deleteTable(delete -> delete.tableName(table))
                    .join();

            assertThat(call(context, "GET", "dynatus/history"))
                    .startsWith("200")
                    .contains("\"definitions\":[]", "\"changes\":[]");
            assertThat(call(context, "GET", "dynatus/plan"))
                    .startsWith("200")
                    .contains("\"sync\":false", "\"planned\"");
            assertThat(call(context, "GET", "dynatus"))
                    .isEqualTo("200 " + Apps.report(context).toJson())
                    .contains("\"create\"");
            assertThat(call(context, "GET", "dynatus/other")).startsWith("404");
            assertThat(call(context, "POST", "dynatus")).startsWith("405");
            assertThat(call(context, "GET", "health/dynatus")).contains("\"UP\"");
            assertThat(context.getBean(MeterRegistry.class)
                            .get("dynatus.sync")
                            .tag("outcome", "success")
                            .timer()
                            .count())
                    .isEqualTo(1);
            assertThat(context.getBean(MeterRegistry.class)
                            .get("dynatus.tables")
                            .tag("action", "create")
                            .counter()
                            .count())
                    .isEqualTo(1);
        }
    }

    @Test
    void aToleratedFailureIsDownAndTheEndpointIsHiddenByDefault() {
        try (ConfigurableApplicationContext context =
                web().run("--dynatus.locations=classpath:broken/", "--dynatus.fail-on-error=false")) {
            assertThat(call(context, "GET", "health")).startsWith("503").contains("broken/pets.json");
            assertThat(call(context, "GET", "dynatus")).startsWith("404");
        }
    }

    @Test
    void showsProgressAndRefusesTrafficDuringTheRun() {
        List<String> during = new CopyOnWriteArrayList<>();
        web().initializers(context -> context.getBeanFactory()
                        .registerSingleton(
                                "client",
                                Apps.client(() -> during.add(
                                        call(context, "GET", "health/readiness") + call(context, "GET", "dynatus")))))
                .run(EXPOSED)
                .close();

        assertThat(during)
                .allMatch(seen -> seen.startsWith("503") && seen.contains("\"running\":true"))
                .anyMatch(seen -> seen.contains("\"status\":\"running\""));
    }
}
