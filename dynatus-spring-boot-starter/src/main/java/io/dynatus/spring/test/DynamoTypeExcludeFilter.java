package io.dynatus.spring.test;

import io.dynatus.ItemMapper;
import io.dynatus.spring.DynatusCustomizer;
import io.dynatus.testing.FixtureLoader;
import java.util.Set;
import org.springframework.boot.test.context.filter.annotation.StandardAnnotationCustomizableTypeExcludeFilter;

final class DynamoTypeExcludeFilter extends StandardAnnotationCustomizableTypeExcludeFilter<DynamoTest> {
    DynamoTypeExcludeFilter(Class<?> testClass) {
        super(testClass);
    }

    @Override
    protected Set<Class<?>> getKnownIncludes() {
        return Set.of(DynatusCustomizer.class, ItemMapper.class, FixtureLoader.class);
    }
}
