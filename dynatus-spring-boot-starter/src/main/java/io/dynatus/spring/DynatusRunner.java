package io.dynatus.spring;

import io.dynatus.Dynatus;
import io.dynatus.SyncReport;
import io.dynatus.spring.internal.SyncGuard;
import java.util.Collections;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryInitializer;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.context.event.EventListenerMethodProcessor;
import org.springframework.context.event.GenericApplicationListener;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.Ordered;
import org.springframework.core.ResolvableType;

/** Syncs once for its own context, and stops the application if that fails. */
final class DynatusRunner implements BeanFactoryInitializer<ListableBeanFactory>, GenericApplicationListener {
    /** Kept outside the beans, which a failed refresh destroys before its failure is analysed. */
    private static final Set<BeanFactory> SYNCED =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private final DynatusProperties properties;
    private final ConfigurableApplicationContext context;
    private final StartingThread thread;

    private @Nullable SyncReport unpublished;

    DynatusRunner(DynatusProperties properties, ConfigurableApplicationContext context, StartingThread thread) {
        this.properties = properties;
        this.context = context;
        this.thread = thread;
    }

    @Override
    public void initialize(ListableBeanFactory beanFactory) {
        if (properties.exitAfterRun()) {
            DeployJob.closeOnShutdown(context.getBean(Dynatus.class));
            syncOnce();
            DeployJob.exit(Objects.requireNonNull(unpublished), context);
        } else if (properties.runAt() == DynatusProperties.RunAt.STARTUP) {
            syncOnce();
            if (unpublished != null && isFatal(unpublished)) {
                // The refresh ends here, before @EventListener methods are registered, and they should hear of it too.
                beanFactory
                        .getBeanProvider(EventListenerMethodProcessor.class)
                        .ifUnique(EventListenerMethodProcessor::afterSingletonsInstantiated);
                publish();
            }
        }
    }

    @Override
    public boolean supportsEventType(ResolvableType type) {
        return ApplicationReadyEvent.class.isAssignableFrom(type.toClass())
                || ContextRefreshedEvent.class.isAssignableFrom(type.toClass())
                || ContextClosedEvent.class.isAssignableFrom(type.toClass());
    }

    @Override
    public void onApplicationEvent(ApplicationEvent event) {
        if (event instanceof ApplicationReadyEvent ready && context.equals(ready.getApplicationContext())) {
            syncOnce();
            publish();
        } else if (event instanceof ContextRefreshedEvent refreshed
                && context.equals(refreshed.getApplicationContext())) {
            publish();
        } else if (event instanceof ContextClosedEvent closed
                && context.equals(closed.getApplicationContext())
                && hasRun(context.getBeanFactory())) {
            stopBackgroundChanges();
        }
    }

    /** Before the beans that they use are stopped. They would otherwise fail, and no other instance would take over. */
    private void stopBackgroundChanges() {
        Dynatus dynatus = context.getBean(Dynatus.class);
        if (dynatus.report().stream()
                .flatMap(report -> report.changes().stream())
                .anyMatch(change -> change.background() && change.state() != SyncReport.State.APPLIED)) {
            dynatus.close();
        }
    }

    @Override
    public int getOrder() {
        return Ordered.HIGHEST_PRECEDENCE;
    }

    static boolean hasRun(BeanFactory beanFactory) {
        return SYNCED.contains(beanFactory);
    }

    void syncOnce() {
        if (SYNCED.add(context.getBeanFactory())) {
            Dynatus dynatus = context.getBean(Dynatus.class);
            new EnhancedBeans(context.getBeanFactory()).requireOneBesideSuppliedClient();
            SyncGuard guard = context.getBeanProvider(SyncGuard.class).getIfAvailable(() -> Runnable::run);
            guard.around(() -> unpublished = thread.await(dynatus::sync));
        }
    }

    /** Boot passes it on without a word, but the JVM would print it when it leaves the main method. */
    private RuntimeException abandoned() {
        RuntimeException abandoned = new SpringApplication.AbandonedRunException(context);
        Thread.UncaughtExceptionHandler usual = Thread.currentThread().getUncaughtExceptionHandler();
        Thread.currentThread().setUncaughtExceptionHandler((thread, thrown) -> {
            if (!abandoned.equals(NestedExceptionUtils.getMostSpecificCause(thrown))) {
                usual.uncaughtException(thread, thrown);
            }
        });
        return abandoned;
    }

    private boolean isFatal(SyncReport report) {
        return report.failed() && properties.failOnError();
    }

    private void publish() {
        SyncReport report = unpublished;
        unpublished = null;
        if (report == null) {
            return;
        }
        if (context.isClosed()) {
            // A shutdown is no failure to start, but later listeners must not take the tables to be ready.
            throw abandoned();
        }
        new CloudAwsNames(context, properties).warnOfTablesOutOfReach(report);
        StartFailure failure = isFatal(report) ? StartFailure.of(report) : null;
        try {
            context.publishEvent(new DynatusSyncEvent(context, report));
        } catch (RuntimeException e) {
            if (failure == null) {
                throw e;
            }
            failure.addSuppressed(e);
        }
        if (failure != null) {
            throw failure;
        }
    }
}
