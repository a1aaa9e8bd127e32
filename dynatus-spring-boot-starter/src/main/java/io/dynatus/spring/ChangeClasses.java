package io.dynatus.spring;

import io.dynatus.change.Change;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.autoproxy.AutoProxyUtils;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.type.filter.AnnotationTypeFilter;
import org.springframework.util.ClassUtils;

/** Finds the {@code @Change} classes of an application. None is instantiated. */
record ChangeClasses(ConfigurableListableBeanFactory beanFactory, Environment environment, ResourceLoader resources) {

    /** Those in the given packages, or else the application's, whose profiles and conditions hold. */
    List<Class<?>> scan(@Nullable List<String> packages) {
        ClassPathScanningCandidateComponentProvider scanner =
                new ClassPathScanningCandidateComponentProvider(false, environment) {
                    /** An abstract or inner class is reported later, and not passed over. */
                    @Override
                    protected boolean isCandidateComponent(AnnotatedBeanDefinition definition) {
                        return true;
                    }

                    @Override
                    protected @Nullable BeanDefinitionRegistry getRegistry() {
                        return beanFactory instanceof BeanDefinitionRegistry registry ? registry : null;
                    }
                };
        scanner.setResourceLoader(resources);
        scanner.addIncludeFilter(new AnnotationTypeFilter(Change.class, false));
        List<String> roots = packages != null
                ? packages
                : AutoConfigurationPackages.has(beanFactory) ? AutoConfigurationPackages.get(beanFactory) : List.of();
        List<Class<?>> found = new ArrayList<>();
        for (String root : roots) {
            Set<BeanDefinition> candidates = root.isEmpty() ? Set.of() : scanner.findCandidateComponents(root);
            if (candidates.isEmpty() && packages != null && !exists(root)) {
                throw new StartFailure(
                        "dynatus.change-packages names " + root + ", and the classpath has no such package.",
                        "Correct the property.");
            }
            candidates.forEach(each -> found.add(
                    ClassUtils.resolveClassName(String.valueOf(each.getBeanClassName()), resources.getClassLoader())));
        }
        return found;
    }

    private boolean exists(String packageName) {
        return resources
                .getResource("classpath:" + packageName.replace('.', '/') + "/")
                .exists();
    }

    /** Those that are beans, with their names. */
    Map<Class<?>, String> beans() {
        Map<Class<?>, String> found = new LinkedHashMap<>();
        beanFactory.getBeanNamesIterator().forEachRemaining(name -> {
            boolean hidden = ScopedProxyUtils.isScopedTarget(name)
                    || (beanFactory.containsBeanDefinition(name)
                            && beanFactory.getBeanDefinition(name).isAbstract());
            Class<?> type = hidden ? null : typeOf(name);
            if (type != null && type.isAnnotationPresent(Change.class) && found.putIfAbsent(type, name) != null) {
                throw new StartFailure(
                        "The change " + type.getName() + " is registered as two beans: " + found.get(type) + " and "
                                + name + ".",
                        "Keep one.");
            }
        });
        return found;
    }

    private @Nullable Class<?> typeOf(String name) {
        Class<?> type = beanFactory.getType(name, false);
        if (type != null && Proxy.isProxyClass(type)) {
            type = AutoProxyUtils.determineTargetClass(beanFactory, name);
        }
        return type == null ? null : ClassUtils.getUserClass(type);
    }
}
