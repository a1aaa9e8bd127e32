package io.dynatus.spring;

import io.dynatus.internal.dynamodb.connection.Destination;
import io.dynatus.internal.dynamodb.connection.Endpoints;
import io.dynatus.internal.dynamodb.connection.HiddenSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.beans.factory.BeanCurrentlyInCreationException;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ClassUtils;
import software.amazon.awssdk.core.SdkClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

/** The application's enhanced clients, which tell where its tables belong when it has no plain client bean. */
record EnhancedBeans(ConfigurableListableBeanFactory beans) {
    private List<String> names() {
        ClassLoader loader = beans.getBeanClassLoader();
        return HiddenSettings.ENHANCED.stream()
                .filter(type -> ClassUtils.isPresent(type, loader))
                .map(type -> ClassUtils.resolveClassName(type, loader))
                .flatMap(type -> Arrays.stream(BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, type)))
                .toList();
    }

    /** The primary ones, or else all. One that needs the supplied client cannot be made before it, and is left out. */
    List<Object> toFollow() {
        List<String> all = names();
        List<String> primary = all.stream()
                .filter(name -> beans.containsBeanDefinition(name)
                        && beans.getBeanDefinition(name).isPrimary())
                .toList();
        List<Object> found = new ArrayList<>();
        for (String name : primary.isEmpty() ? all : primary) {
            try {
                found.add(beans.getBean(name));
            } catch (BeanCreationException e) {
                if (!e.contains(BeanCurrentlyInCreationException.class)) {
                    throw e;
                }
            }
        }
        return found;
    }

    static List<SdkClient> clientsIn(Object bean) {
        return HiddenSettings.clientsIn(Objects.requireNonNullElse(AopProxyUtils.getSingletonTarget(bean), bean));
    }

    /** For the beans that could not be followed: enhanced clients that were left out, and tables that exist by now. */
    void requireOneBesideSuppliedClient() {
        if (!(beans.getSingleton(SuppliedClient.BEAN) instanceof SdkClient supplied)
                || BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, DynamoDbClient.class).length > 0) {
            return;
        }
        Map<String, Destination> theirs = new LinkedHashMap<>();
        names().forEach(name -> note(name, beans.getBean(name), theirs));
        for (String name : beans.getSingletonNames()) {
            Object bean = beans.getSingleton(name);
            if (bean != null && HiddenSettings.holdsClients(bean.getClass())) {
                note(name, bean, theirs);
            }
        }
        Destination ours = Destination.of(supplied);
        if (!theirs.isEmpty() && theirs.values().stream().noneMatch(each -> same(each, ours))) {
            Map.Entry<String, Destination> first = theirs.entrySet().iterator().next();
            throw new StartFailure(
                    "The bean '" + first.getKey() + "' calls " + first.getValue() + ", but Dynatus would call " + ours
                            + ". The tables would not be where the application looks for them.",
                    "Declare the DynamoDB client that this bean uses as a bean too, so that Dynatus connects to the same place. "
                            + SuppliedClient.OWN_CLIENT + " if they are meant to differ.");
        }
    }

    private static void note(String name, Object bean, Map<String, Destination> destinations) {
        clientsIn(bean).stream()
                .map(Destination::of)
                .filter(destination -> destination.region() != null)
                .forEach(destination -> destinations.put(name, destination));
    }

    private static boolean same(Destination a, Destination b) {
        return Endpoints.same(a.endpoint(), b.endpoint())
                && (a.endpoint() != null || Objects.equals(a.region(), b.region()));
    }
}
