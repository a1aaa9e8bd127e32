package io.dynatus.spring.internal.actuate;

import io.dynatus.Dynatus;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Map;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.ResolvableType;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.util.ClassUtils;

/** The health indicator for Spring Boot 3, whose types have other names than those that we compile against. */
public final class Boot3HealthIndicator<T> implements FactoryBean<T> {
    public static final String INDICATOR = "org.springframework.boot.actuate.health.HealthIndicator";
    public static final String BUILDER = "org.springframework.boot.actuate.health.Health$Builder";

    private final ObjectProvider<Dynatus> dynatus;
    private final Class<?> type = indicatorType();

    /** Tells the bean's type in advance, which a {@code @Bean} method could not name. */
    public static final class Registrar implements ImportBeanDefinitionRegistrar {
        private static final String NAME = "dynatusHealthIndicator";

        private final Environment environment;

        Registrar(Environment environment) {
            this.environment = environment;
        }

        @Override
        public void registerBeanDefinitions(AnnotationMetadata metadata, BeanDefinitionRegistry registry) {
            boolean byDefault = environment.getProperty("management.health.defaults.enabled", Boolean.class, true);
            if (environment.getProperty("management.health.dynatus.enabled", Boolean.class, byDefault)
                    && !registry.containsBeanDefinition(NAME)) {
                RootBeanDefinition definition = new RootBeanDefinition(Boot3HealthIndicator.class);
                definition.setTargetType(
                        ResolvableType.forClassWithGenerics(Boot3HealthIndicator.class, indicatorType()));
                registry.registerBeanDefinition(NAME, definition);
            }
        }
    }

    private static Class<?> indicatorType() {
        return ClassUtils.resolveClassName(INDICATOR, Boot3HealthIndicator.class.getClassLoader());
    }

    Boot3HealthIndicator(ObjectProvider<Dynatus> dynatus) {
        this.dynatus = dynatus;
    }

    @Override
    public Class<?> getObjectType() {
        return type;
    }

    @Override
    @SuppressWarnings("unchecked")
    public T getObject() {
        Dynatus source = dynatus.getObject();
        return (T) Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> switch (method.getName()) {
                    case "health" -> health(SyncHealth.of(source));
                    case "equals", "hashCode", "toString" ->
                        method.getName().equals("equals") ? proxy == arguments[0] : method.invoke(this);
                    default -> InvocationHandler.invokeDefault(proxy, method, arguments);
                });
    }

    private Object health(SyncHealth health) throws ReflectiveOperationException {
        Class<?> builder = Class.forName(BUILDER, true, type.getClassLoader());
        Object building = builder.getConstructor().newInstance();
        builder.getMethod("status", String.class).invoke(building, health.status());
        builder.getMethod("withDetails", Map.class).invoke(building, health.details());
        return builder.getMethod("build").invoke(building);
    }
}
