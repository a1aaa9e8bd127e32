package io.dynatus.spring.test;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.test.context.SpringBootTestContextBootstrapper;
import org.springframework.test.context.TestContextAnnotationUtils;

/** Boot's base class for slices is not in every supported version. */
final class DynamoTestContextBootstrapper extends SpringBootTestContextBootstrapper {
    @Override
    protected String @Nullable [] getProperties(Class<?> testClass) {
        DynamoTest slice = TestContextAnnotationUtils.findMergedAnnotation(testClass, DynamoTest.class);
        return slice == null ? null : slice.properties();
    }
}
