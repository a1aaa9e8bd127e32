package io.dynatus.spring;

import io.dynatus.Dynatus;
import io.dynatus.SyncReport;
import io.dynatus.internal.testing.Engines;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Configuration;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;

/** Starts real applications on the shared engine, each with a table prefix of its own. */
final class Apps {
    static final URI ENDPOINT = Engines.embedded(null);
    private static final AtomicInteger NUMBER = new AtomicInteger();

    @Configuration(proxyBeanMethods = false)
    @ImportAutoConfiguration({DynatusClientAutoConfiguration.class, DynatusAutoConfiguration.class})
    static class Minimal {}

    private Apps() {}

    static String prefix() {
        return "app" + NUMBER.incrementAndGet() + "_";
    }

    static SpringApplicationBuilder app(Class<?>... sources) {
        return new SpringApplicationBuilder(sources)
                .sources(Minimal.class)
                .web(WebApplicationType.NONE)
                .bannerMode(Banner.Mode.OFF)
                .properties(
                        "dynatus.endpoint=" + ENDPOINT,
                        "dynatus.table-prefix=" + prefix(),
                        "server.port=0",
                        "server.address=127.0.0.1");
    }

    static SyncReport report(ApplicationContext context) {
        return context.getBean(Dynatus.class).report().orElseThrow();
    }

    /** A client on the engine that runs something before each call. */
    static DynamoDbAsyncClient client(Runnable beforeCall) {
        DynamoDbAsyncClient real = Engines.client(ENDPOINT);
        return (DynamoDbAsyncClient) Proxy.newProxyInstance(
                Apps.class.getClassLoader(), new Class<?>[] {DynamoDbAsyncClient.class}, (proxy, method, arguments) -> {
                    if (method.getReturnType() == CompletableFuture.class
                            || method.getName().equals("close")) {
                        beforeCall.run();
                    }
                    return method.getName().equals("close") ? null : method.invoke(real, arguments);
                });
    }
}
