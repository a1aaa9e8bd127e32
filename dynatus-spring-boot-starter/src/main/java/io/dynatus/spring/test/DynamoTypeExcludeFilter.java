package io.dynatus.spring.test;

import io.dynatus.ItemMapper;
import io.dynatus.spring.DynatusCustomizer;
import io.dynatus.testing.FixtureLoader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.context.TypeExcludeFilter;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.TypeFilterUtils;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.core.type.classreading.MetadataReader;
import org.springframework.core.type.classreading.MetadataReaderFactory;
import org.springframework.core.type.filter.AssignableTypeFilter;
import org.springframework.core.type.filter.TypeFilter;

/** Keeps scanning to the slice. Boot's base class for this moved between the supported versions. */
final class DynamoTypeExcludeFilter extends TypeExcludeFilter {
    private static final List<Class<?>> OWN_KINDS =
            List.of(DynatusCustomizer.class, ItemMapper.class, FixtureLoader.class);

    private final List<TypeFilter> includes = new ArrayList<>();
    private final List<TypeFilter> excludes = new ArrayList<>();

    /** The attributes of {@link DynamoTest} that concern scanning, as part of the context's cache key. */
    record Scanning(
            boolean useDefaultFilters, List<ComponentScan.Filter> includes, List<ComponentScan.Filter> excludes) {
        static Scanning of(DynamoTest slice) {
            return new Scanning(
                    slice.useDefaultFilters(), List.of(slice.includeFilters()), List.of(slice.excludeFilters()));
        }
    }

    DynamoTypeExcludeFilter(Scanning scanning, ConfigurableApplicationContext context) {
        scanning.includes().forEach(filter -> includes.addAll(filters(filter, context)));
        scanning.excludes().forEach(filter -> excludes.addAll(filters(filter, context)));
        if (scanning.useDefaultFilters()) {
            OWN_KINDS.forEach(kind -> includes.add(new AssignableTypeFilter(kind)));
        }
    }

    private static List<TypeFilter> filters(ComponentScan.Filter filter, ConfigurableApplicationContext context) {
        return TypeFilterUtils.createTypeFiltersFor(
                AnnotationUtils.getAnnotationAttributes(filter, false, false),
                context.getEnvironment(),
                context,
                (BeanDefinitionRegistry) context.getBeanFactory());
    }

    @Override
    public boolean match(MetadataReader reader, MetadataReaderFactory factory) throws IOException {
        return !anyMatch(includes, reader, factory) || anyMatch(excludes, reader, factory);
    }

    private static boolean anyMatch(List<TypeFilter> filters, MetadataReader reader, MetadataReaderFactory factory)
            throws IOException {
        for (TypeFilter filter : filters) {
            if (filter.match(reader, factory)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DynamoTypeExcludeFilter that
                && includes.equals(that.includes)
                && excludes.equals(that.excludes);
    }

    @Override
    public int hashCode() {
        return Objects.hash(includes, excludes);
    }
}
