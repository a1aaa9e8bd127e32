package io.dynatus.spring;

import io.dynatus.Dynatus;
import io.dynatus.SyncReport;
import java.util.Map;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.MapPropertySource;

/** With {@code dynatus.exit-after-run}, the application is a job that syncs and exits before it makes its own beans. */
final class DeployJob implements ApplicationListener<ApplicationEnvironmentPreparedEvent> {
    /** Boot's shutdown hook would wait for the refresh from which the job exits, so the job has its own. */
    @Override
    public void onApplicationEvent(ApplicationEnvironmentPreparedEvent event) {
        Binder binder = Binder.get(event.getEnvironment());
        if (binder.bind("dynatus.exit-after-run", Boolean.class).orElse(false)) {
            if (!binder.bind("dynatus.enabled", Boolean.class).orElse(true)) {
                throw new StartFailure(
                        "dynatus.exit-after-run is true, but dynatus.enabled is false, so the job would do nothing.",
                        "Set dynatus.enabled=true for the job.");
            }
            event.getEnvironment()
                    .getPropertySources()
                    .addFirst(new MapPropertySource(
                            "dynatusDeployJob",
                            Map.of(
                                    "spring.main.web-application-type", "none",
                                    "spring.main.register-shutdown-hook", "false",
                                    "dynatus.wait-for-indexes", "true",
                                    "dynatus.wait-for-recheck", "true")));
        }
    }

    /** So that a job that is stopped gives up the lock. */
    static void closeOnShutdown(Dynatus dynatus) {
        Runtime.getRuntime().addShutdownHook(new Thread(dynatus::close));
    }

    @SuppressWarnings("SystemOut") // The report is the job's result.
    static void exit(SyncReport report, ConfigurableApplicationContext context) {
        System.out.println(report.toText());
        context.getBeanFactory().destroySingletons();
        System.exit(report.exitCode());
    }
}
