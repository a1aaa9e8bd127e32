package io.dynatus.spring;

import io.dynatus.change.DependencyResolver;
import io.dynatus.change.Named;
import java.lang.reflect.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ObjectFactory;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.DependencyDescriptor;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.ConversionException;

/** Offers beans and properties to changes. It tells whether one exists without creating it. */
record BeanDependencies(ConfigurableApplicationContext context, StartingThread thread) implements DependencyResolver {
    private static final List<Class<?>> MAY_BE_EMPTY = List.of(Optional.class, ObjectFactory.class);

    @Override
    public Optional<Supplier<? extends @Nullable Object>> find(Parameter parameter) {
        Named named = parameter.getAnnotation(Named.class);
        if (named != null) {
            return byName(named.value(), parameter.getType());
        }
        ConfigurableListableBeanFactory beans = context.getBeanFactory();
        DependencyDescriptor wanted = new DependencyDescriptor(MethodParameter.forParameter(parameter), true);
        wanted.initParameterNameDiscovery(new DefaultParameterNameDiscoverer());
        return isResolvable(parameter, wanted)
                ? Optional.of(() -> thread.call(() -> beans.resolveDependency(wanted, null)))
                : Optional.empty();
    }

    private Optional<Supplier<? extends @Nullable Object>> byName(String name, Class<?> type) {
        if (context.containsBean(name) && context.isTypeMatch(name, type)) {
            return Optional.of(() -> thread.call(() -> context.getBean(name)));
        }
        try {
            return Optional.ofNullable(context.getEnvironment().getProperty(name, type))
                    .map(value -> () -> value);
        } catch (ConversionException notOfThatType) {
            return Optional.empty();
        }
    }

    private boolean isResolvable(Parameter parameter, DependencyDescriptor wanted) {
        Value value = parameter.getAnnotation(Value.class);
        if (value != null) {
            return resolves(value.value());
        }
        Class<?> type = parameter.getType();
        ConfigurableListableBeanFactory beans = context.getBeanFactory();
        if (!wanted.isRequired()
                || MAY_BE_EMPTY.stream().anyMatch(each -> each.isAssignableFrom(type))
                || (type.isInterface() && (type.isInstance(context) || type.isInstance(beans)))) {
            return true;
        }
        ResolvableType whole = wanted.getResolvableType();
        List<String> names = namesOf(whole)
                .filter(name -> !beans.containsLocalBean(name) || beans.isAutowireCandidate(name, wanted))
                .toList();
        if (names.isEmpty()) {
            ResolvableType element = type.isArray()
                    ? whole.getComponentType()
                    : Map.class == type
                            ? whole.getGeneric(1)
                            : whole.asCollection().getGeneric();
            return element.resolve() != null && namesOf(element).findAny().isPresent();
        }
        List<BeanDefinition> definitions = names.stream()
                .filter(beans::containsBeanDefinition)
                .map(beans::getMergedBeanDefinition)
                .toList();
        return names.size()
                                - definitions.stream()
                                        .filter(BeanDefinition::isFallback)
                                        .count()
                        == 1
                || names.size() == 1
                || names.contains(parameter.getName())
                || definitions.stream().filter(BeanDefinition::isPrimary).count() == 1;
    }

    private Stream<String> namesOf(ResolvableType type) {
        return Arrays.stream(BeanFactoryUtils.beanNamesForTypeIncludingAncestors(context, type, true, false));
    }

    private boolean resolves(String text) {
        try {
            context.getEnvironment().resolveRequiredPlaceholders(text);
            return true;
        } catch (IllegalArgumentException unknownProperty) {
            return false;
        }
    }
}
