package io.dynatus.spring;

import io.dynatus.BackgroundChanges;
import io.dynatus.Dynatus;
import io.dynatus.ItemMapper;
import io.dynatus.KmsKeys;
import io.dynatus.TableDefinition;
import io.dynatus.internal.dynamodb.connection.Destination;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.boot.info.BuildProperties;
import org.springframework.boot.info.GitProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ClassUtils;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.kms.KmsAsyncClient;
import software.amazon.awssdk.services.kms.KmsClient;

/** Gathers the properties and beans that make up the {@link Dynatus} bean. */
record DynatusFactory(DynatusProperties properties, ConfigurableApplicationContext context, StartingThread thread) {
    private static final Logger LOG = LoggerFactory.getLogger(DynatusFactory.class);

    Dynatus create() {
        UnknownProperties.check(context.getEnvironment());
        requireBaselineAsText();
        ClassLoader loader =
                Objects.requireNonNullElse(context.getClassLoader(), getClass().getClassLoader());
        DynamoDbAsyncClient client = defaultClient();
        context.getBeanProvider(PropertiesConnectionDetails.class).stream()
                .filter(details -> details.isIgnoredBy(Destination.of(client)))
                .forEach(details -> LOG.warn(
                        "The connection in the dynatus.* properties does not apply to the application's own DynamoDbAsyncClient, so Dynatus calls {}. To use it, build that client from the DynatusConnectionDetails bean.",
                        Destination.of(client)));
        Dynatus.Builder builder = Dynatus.builder(client)
                .classLoader(loader)
                .application(context.getEnvironment().getProperty("spring.application.name", ""))
                .release(defaultRelease())
                .environment(
                        name -> Optional.ofNullable(context.getEnvironment().getProperty(name)))
                .dependencyResolver(new BeanDependencies(context, thread));
        properties.applyTo(builder);
        if (properties.exitAfterRun()) {
            builder.backgroundChanges(BackgroundChanges.WAIT);
        }
        new CloudAwsNames(context, properties).ofEntities().ifPresent(builder::entityTableNames);
        properties.targets().forEach((id, target) -> builder.target(id, targetClient(id, target), target::applyTo));
        context.getBeanProvider(TableDefinition.class).orderedStream().forEach(builder::definitions);
        context.getBeanProvider(ItemMapper.class).orderedStream().forEach(builder::itemMapper);
        if (ClassUtils.isPresent("software.amazon.awssdk.services.kms.KmsClient", loader)) {
            Kms.use(context, builder);
        }
        ChangeClasses changes = new ChangeClasses(context.getBeanFactory(), context.getEnvironment(), context);
        changes.scan(properties.changePackages()).forEach(builder::changes);
        changes.beans().forEach((type, name) -> addBean(builder, type, name));
        context.getBeanProvider(DynatusCustomizer.class).orderedStream().forEach(each -> each.customize(builder));
        return builder.build();
    }

    /** YAML reads 0010 as the octal number 8, and 1.10 as 1.1. Later changes would then run again. */
    private void requireBaselineAsText() {
        if (context.getEnvironment().getProperty("dynatus.baseline", Object.class) instanceof Number number
                && !number.toString().matches("[0-7]")) {
            throw new StartFailure(
                    "dynatus.baseline was read as the number " + number
                            + ", which may not be what the file says: YAML reads 0010 as 8.",
                    "Put the value in quotes.");
        }
    }

    private @Nullable String defaultRelease() {
        return Optional.ofNullable(context.getBeanProvider(GitProperties.class).getIfUnique())
                .map(git -> Objects.toString(git.getCommitId(), git.getShortCommitId()))
                .or(() -> Optional.ofNullable(
                                context.getBeanProvider(BuildProperties.class).getIfUnique())
                        .map(build -> (Objects.toString(build.getVersion(), "") + " "
                                        + Objects.toString(build.getTime(), ""))
                                .strip()))
                .orElse(null);
    }

    /** The bean is created only if the change has to run, and once the tables are ready. */
    private <T> void addBean(Dynatus.Builder builder, Class<T> type, String name) {
        builder.change(
                type,
                () -> thread.call(() -> {
                    Object bean = context.getBean(name);
                    // An interface proxy does not have the class's methods.
                    return type.cast(
                            type.isInstance(bean)
                                    ? bean
                                    : Objects.requireNonNullElse(AopProxyUtils.getSingletonTarget(bean), bean));
                }));
    }

    private DynamoDbAsyncClient defaultClient() {
        DynamoDbAsyncClient unique =
                context.getBeanProvider(DynamoDbAsyncClient.class).getIfUnique();
        if (unique != null) {
            return unique;
        }
        List<String> names = new ArrayList<>(
                List.of(BeanFactoryUtils.beanNamesForTypeIncludingAncestors(context, DynamoDbAsyncClient.class)));
        properties.targets().values().forEach(target -> names.remove(target.client()));
        if (names.size() != 1) {
            throw new StartFailure(
                    "Dynatus needs one DynamoDbAsyncClient, and found " + names.size() + " " + names
                            + ", of which none is primary.",
                    "Mark the one that Dynatus should use @Primary. Others can be target systems: see dynatus.targets.<id>.client.");
        }
        return context.getBean(names.get(0), DynamoDbAsyncClient.class);
    }

    private DynamoDbAsyncClient targetClient(String id, DynatusProperties.TargetProperties target) {
        String name = target.client();
        if (name == null || !context.containsBean(name) || !context.isTypeMatch(name, DynamoDbAsyncClient.class)) {
            throw new StartFailure(
                    "The target system " + id + " has no client.",
                    "Set dynatus.targets." + id + ".client to the name of a DynamoDbAsyncClient bean.");
        }
        return context.getBean(name, DynamoDbAsyncClient.class);
    }

    /** A class of its own, so that the optional module is loaded only when it is there. */
    private static final class Kms {
        static void use(ApplicationContext context, Dynatus.Builder builder) {
            context.getBeanProvider(KmsAsyncClient.class)
                    .ifUnique(kms -> builder.kmsKeyResolver(KmsKeys.resolver(kms)));
            context.getBeanProvider(KmsClient.class).ifUnique(kms -> builder.kmsKeyResolver(KmsKeys.resolver(kms)));
        }
    }
}
