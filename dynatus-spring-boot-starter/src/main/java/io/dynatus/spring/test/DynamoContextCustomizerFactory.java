package io.dynatus.spring.test;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.test.context.ContextConfigurationAttributes;
import org.springframework.test.context.ContextCustomizer;
import org.springframework.test.context.ContextCustomizerFactory;
import org.springframework.test.context.MergedContextConfiguration;
import org.springframework.test.context.TestContextAnnotationUtils;

/** Overrides the application's settings that would leave a test without its tables, and narrows a slice's scanning. */
final class DynamoContextCustomizerFactory implements ContextCustomizerFactory {
    @Override
    public @Nullable ContextCustomizer createContextCustomizer(
            Class<?> testClass, List<ContextConfigurationAttributes> attributes) {
        DynamoTest slice = TestContextAnnotationUtils.findMergedAnnotation(testClass, DynamoTest.class);
        return TestContextAnnotationUtils.hasAnnotation(testClass, AutoConfigureDynamo.class)
                ? new Overrides(slice == null ? null : DynamoTypeExcludeFilter.Scanning.of(slice))
                : null;
    }

    private record Overrides(DynamoTypeExcludeFilter.@Nullable Scanning scanning) implements ContextCustomizer {
        @Override
        public void customizeContext(ConfigurableApplicationContext context, MergedContextConfiguration configuration) {
            Map<String, Object> values = Map.of(
                    "dynatus.enabled",
                    "true",
                    "dynatus.mode",
                    "apply",
                    "dynatus.on-unsupported",
                    "warn",
                    "dynatus.wait-for-indexes",
                    "true");
            MutablePropertySources sources = context.getEnvironment().getPropertySources();
            sources.addFirst(new MapPropertySource("dynamoTest", values));
            ConfigurationPropertySources.attach(context.getEnvironment());
            if (scanning != null) {
                context.getBeanFactory()
                        .registerSingleton(
                                DynamoTypeExcludeFilter.class.getName(),
                                new DynamoTypeExcludeFilter(scanning, context));
            }
        }
    }
}
