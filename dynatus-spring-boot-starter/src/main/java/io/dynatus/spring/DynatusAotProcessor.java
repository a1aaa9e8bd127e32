package io.dynatus.spring;

import io.dynatus.internal.dynamodb.connection.HiddenSettings;
import io.dynatus.internal.run.frontend.ChangeFileSearch;
import io.dynatus.internal.run.frontend.Startup;
import io.dynatus.spring.internal.actuate.Boot3HealthIndicator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.TypeReference;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotContribution;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.Environment;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.util.ClassUtils;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

/** Contributes the hints that a native image needs for definitions, changes and Dynatus's own reflection. */
final class DynatusAotProcessor implements BeanFactoryInitializationAotProcessor {
    @Override
    public BeanFactoryInitializationAotContribution processAheadOfTime(ConfigurableListableBeanFactory beanFactory) {
        Environment environment =
                beanFactory.getBean(ConfigurableApplicationContext.ENVIRONMENT_BEAN_NAME, Environment.class);
        DynatusProperties properties = Binder.get(environment).bindOrCreate("dynatus", DynatusProperties.class);
        ChangeClasses finder = new ChangeClasses(
                beanFactory, environment, new DefaultResourceLoader(beanFactory.getBeanClassLoader()));
        Set<Class<?>> changes = new LinkedHashSet<>(finder.scan(properties.changePackages()));
        changes.addAll(finder.beans().keySet());
        List<String> locations =
                new ArrayList<>(Objects.requireNonNullElse(properties.locations(), List.of(Startup.DEFAULT_LOCATION)));
        locations.addAll(properties.seed().locations());
        locations.addAll(Objects.requireNonNullElse(properties.changeLocations(), ChangeFileSearch.defaultLocations()));
        properties.targets().values().forEach(target -> {
            locations.addAll(target.locations());
            locations.addAll(Objects.requireNonNullElse(target.changeLocations(), List.of()));
        });
        ClassLoader loader = Objects.requireNonNullElse(
                beanFactory.getBeanClassLoader(), getClass().getClassLoader());
        List<Class<?>> entities = properties.entityPackages().stream()
                .flatMap(name -> Startup.entities(name, loader).stream())
                .toList();
        return (generation, code) -> {
            RuntimeHints hints = generation.getRuntimeHints();
            Stream.concat(
                            Stream.of(DynatusProperties.class),
                            Arrays.stream(DynatusProperties.class.getDeclaredClasses()))
                    .forEach(group -> hints.reflection().registerType(group, MemberCategory.INVOKE_DECLARED_METHODS));
            entities.forEach(entity -> register(entity, hints));
            hints.reflection()
                    .registerTypeIfPresent(loader, CloudAwsNames.RESOLVER, MemberCategory.INVOKE_PUBLIC_METHODS);
            locations.stream()
                    .filter(location -> !location.startsWith("file:"))
                    .forEach(location -> register(location, hints));
            changes.forEach(change -> register(change, hints));
            hints.reflection().registerType(DynamoDbAsyncClient.class, MemberCategory.INVOKE_PUBLIC_METHODS);
            hints.reflection().registerType(DynamoDbClient.class, MemberCategory.INVOKE_PUBLIC_METHODS);
            HiddenSettings.FIELDS.forEach((type, field) ->
                    hints.reflection().registerTypeIfPresent(loader, type, hint -> hint.withField(field)));
            Startup.enums()
                    .forEach(type -> hints.reflection()
                            .registerType(TypeReference.of(type), MemberCategory.INVOKE_PUBLIC_METHODS));
            if (ClassUtils.isPresent(Boot3HealthIndicator.INDICATOR, beanFactory.getBeanClassLoader())) {
                hints.proxies().registerJdkProxy(TypeReference.of(Boot3HealthIndicator.INDICATOR));
                hints.reflection()
                        .registerType(
                                TypeReference.of(Boot3HealthIndicator.BUILDER),
                                MemberCategory.INVOKE_PUBLIC_CONSTRUCTORS,
                                MemberCategory.INVOKE_PUBLIC_METHODS);
            }
            hints.proxies().registerJdkProxy(DynamoDbClient.class);
            hints.proxies().registerJdkProxy(DynamoDbAsyncClient.class);
        };
    }

    private static void register(String location, RuntimeHints hints) {
        String path = location.replaceFirst("^(classpath\\*?:)?/*", "")
                .replaceFirst("/+$", "")
                .replace('?', '*');
        hints.resources().registerPattern(path);
        if (!path.contains("*")) {
            hints.resources().registerPattern(path + "/**");
        }
    }

    /** The class file too, since changes and entities are found by scanning. */
    private static void register(Class<?> change, RuntimeHints hints) {
        hints.resources().registerType(change);
        for (Class<?> type = change; type != null && type != Object.class; type = type.getSuperclass()) {
            hints.reflection()
                    .registerType(
                            type, MemberCategory.INVOKE_DECLARED_CONSTRUCTORS, MemberCategory.INVOKE_DECLARED_METHODS);
        }
    }
}
