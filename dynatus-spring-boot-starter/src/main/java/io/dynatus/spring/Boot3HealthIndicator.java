package io.dynatus.spring;

import io.dynatus.Dynatus;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Map;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.util.ClassUtils;

/** The health indicator for Spring Boot 3, whose types have other names than those that we compile against. */
final class Boot3HealthIndicator implements FactoryBean<Object> {
    static final String INDICATOR = "org.springframework.boot.actuate.health.HealthIndicator";
    static final String BUILDER = "org.springframework.boot.actuate.health.Health$Builder";

    private final ObjectProvider<Dynatus> dynatus;
    private final Class<?> type =
            ClassUtils.resolveClassName(INDICATOR, getClass().getClassLoader());

    /** What Boot's own condition on a health indicator does. */
    static final class Enabled implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            Environment environment = context.getEnvironment();
            return environment.getProperty(
                    "management.health.dynatus.enabled",
                    Boolean.class,
                    environment.getProperty("management.health.defaults.enabled", Boolean.class, true));
        }
    }

    Boot3HealthIndicator(ObjectProvider<Dynatus> dynatus) {
        this.dynatus = dynatus;
    }

    @Override
    public Class<?> getObjectType() {
        return type;
    }

    @Override
    public Object getObject() {
        Dynatus source = dynatus.getObject();
        return Proxy.newProxyInstance(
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
