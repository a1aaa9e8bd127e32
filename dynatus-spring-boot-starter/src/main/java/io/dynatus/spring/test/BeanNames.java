package io.dynatus.spring.test;

import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;

/**
 * Gives each test bean its plain name, such as {@code dynamoDbClient}, unless the application uses that name. An alias
 * would not do, since {@code @MockitoBean} looks for a definition of the name.
 */
final class BeanNames implements BeanDefinitionRegistryPostProcessor {
    static final String PREFIX = "dynatus.test.";

    @Override
    public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry registry) {
        for (String name : registry.getBeanDefinitionNames()) {
            if (name.startsWith(PREFIX + "dynamo") && !registry.isBeanNameInUse(name.substring(PREFIX.length()))) {
                BeanDefinition definition = registry.getBeanDefinition(name);
                registry.removeBeanDefinition(name);
                registry.registerBeanDefinition(name.substring(PREFIX.length()), definition);
            }
        }
    }
}
