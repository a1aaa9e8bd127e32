package io.dynatus.spring;

import io.dynatus.Dynatus;
import io.dynatus.spring.internal.actuate.Boot3HealthIndicator;
import io.dynatus.spring.internal.actuate.DynatusEndpoint;
import io.dynatus.spring.internal.actuate.DynatusHealthIndicator;
import io.dynatus.spring.internal.actuate.DynatusMetrics;
import io.micrometer.core.instrument.MeterRegistry;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.health.autoconfigure.contributor.ConditionalOnEnabledHealthIndicator;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** The endpoint, the health indicator and the meters, each where its library is present. */
@AutoConfiguration(after = DynatusAutoConfiguration.class)
@ConditionalOnBean(Dynatus.class)
public final class DynatusActuatorAutoConfiguration {
    DynatusActuatorAutoConfiguration() {}

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(ConditionalOnAvailableEndpoint.class)
    static final class EndpointConfiguration {
        @Bean
        @ConditionalOnMissingBean
        @ConditionalOnAvailableEndpoint
        DynatusEndpoint dynatusEndpoint(Dynatus dynatus) {
            return new DynatusEndpoint(dynatus);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(HealthIndicator.class)
    static final class HealthConfiguration {
        @Bean
        @ConditionalOnMissingBean(name = "dynatusHealthIndicator")
        @ConditionalOnEnabledHealthIndicator("dynatus")
        DynatusHealthIndicator dynatusHealthIndicator(Dynatus dynatus) {
            return new DynatusHealthIndicator(dynatus);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = Boot3HealthIndicator.INDICATOR)
    @Import(Boot3HealthIndicator.Registrar.class)
    static final class Boot3HealthConfiguration {}

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(MeterRegistry.class)
    static final class MetricsConfiguration {
        @Bean
        @ConditionalOnMissingBean
        DynatusMetrics dynatusMetrics(ObjectProvider<MeterRegistry> registry, Dynatus dynatus) {
            return new DynatusMetrics(registry, dynatus);
        }
    }
}
