package io.dynatus.spring;

import io.dynatus.spring.internal.ClientRedirection;
import io.dynatus.spring.internal.LocalEngine;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;

/**
 * Supplies a {@link DynamoDbAsyncClient} when the context has none. It does so even when syncing is disabled, since the
 * application may use it, and only when something asks for it.
 */
@AutoConfiguration(afterName = "io.awspring.cloud.autoconfigure.dynamodb.DynamoDbAutoConfiguration")
@EnableConfigurationProperties(DynatusProperties.class)
public final class DynatusClientAutoConfiguration {
    DynatusClientAutoConfiguration() {}

    /** It has no condition, since one would be frozen ahead of time. */
    @Bean
    static ClientRedirection dynatusClientRedirection(ObjectProvider<LocalEngine> connection) {
        return new ClientRedirection(connection);
    }

    @Bean
    @ConditionalOnMissingBean(DynatusConnectionDetails.class)
    PropertiesConnectionDetails dynatusConnectionDetails(DynatusProperties properties, Environment environment) {
        return new PropertiesConnectionDetails(properties, environment);
    }

    @Bean(SuppliedClient.BEAN)
    @Lazy
    @ConditionalOnMissingBean
    DynamoDbAsyncClient dynatusDynamoDbAsyncClient(
            DynatusConnectionDetails details, ConfigurableListableBeanFactory beans, Environment environment) {
        return SuppliedClient.create(details, beans, environment);
    }
}
