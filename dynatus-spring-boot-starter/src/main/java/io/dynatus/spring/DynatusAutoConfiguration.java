package io.dynatus.spring;

import io.dynatus.Dynatus;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.web.server.WebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Builds the {@link Dynatus} bean, and syncs once when the application starts. */
@AutoConfiguration(after = DynatusClientAutoConfiguration.class)
@ConditionalOnProperty(name = "dynatus.enabled", havingValue = "true", matchIfMissing = true)
@EnableConfigurationProperties(DynatusProperties.class)
public final class DynatusAutoConfiguration {
    DynatusAutoConfiguration() {}

    @Bean
    @ConditionalOnMissingBean
    StartingThread dynatusStartingThread() {

        return new StartingThread();
    }

    @Bean
    @ConditionalOnMissingBean
    Dynatus dynatus(DynatusProperties properties, ConfigurableApplicationContext context, StartingThread thread) {
        return new DynatusFactory(properties, context, thread).create();
    }

    @Bean
    @ConditionalOnMissingBean
    DynatusRunner dynatusRunner(
            DynatusProperties properties, ConfigurableApplicationContext context, StartingThread thread) {
        return new DynatusRunner(properties, context, thread);
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(WebServerFactoryCustomizer.class)
    @ConditionalOnProperty(name = "dynatus.run-at", havingValue = "startup")
    static final class BeforeWebServer {
        /** A servlet container creates its filters, and what they depend on, before any other bean. */
        @Bean
        WebServerFactoryCustomizer<WebServerFactory> dynatusBeforeWebServer(DynatusRunner runner) {
            return factory -> runner.syncOnce();
        }
    }
}
