package io.dynatus.spring;

import io.dynatus.DynatusException;
import io.dynatus.TableDefinition;
import io.dynatus.internal.run.frontend.Startup;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.core.Ordered;
import org.springframework.core.env.Environment;
import software.amazon.awssdk.services.dynamodb.model.ResourceNotFoundException;

/** Explains a bean or a runner that used a declared table before Dynatus had made it. */
final class EarlyUseFailureAnalyzer extends AbstractFailureAnalyzer<ResourceNotFoundException> implements Ordered {
    private static final Pattern TABLE = Pattern.compile("Table: (\\S+) not found");

    private final @Nullable BeanFactory beanFactory;
    private final @Nullable Environment environment;

    EarlyUseFailureAnalyzer(@Nullable BeanFactory beanFactory, @Nullable Environment environment) {
        this.beanFactory = beanFactory;
        this.environment = environment;
    }

    @Override
    protected @Nullable FailureAnalysis analyze(Throwable root, ResourceNotFoundException missing) {
        if (environment == null
                || !(beanFactory instanceof ConfigurableListableBeanFactory beans)
                || !isWaitingForReady(beans)) {
            return null;
        }
        // AWS names the table in only some of its answers.
        Matcher named = TABLE.matcher(String.valueOf(missing.getMessage()));
        String table = named.find() ? named.group(1) : null;
        if (table != null && !mayDeclare(table, beans, environment)) {
            return null;
        }
        return new FailureAnalysis(
                "A bean or a runner used "
                        + (table == null
                                ? "a table that does not exist"
                                : "the table " + table + ", which does not exist yet")
                        + ". Dynatus creates the tables when the application is ready, which is after the runners.\n\n    "
                        + missing,
                "Set dynatus.run-at=startup, so that the tables are there before your beans and runners.",
                missing);
    }

    private static boolean isWaitingForReady(ConfigurableListableBeanFactory beans) {
        return beans.getBeanNamesForType(DynatusRunner.class, true, false).length > 0 && !DynatusRunner.hasRun(beans);
    }

    /** The context is closing, so the files are read afresh. What code would define is not known. */
    private static boolean mayDeclare(String table, ConfigurableListableBeanFactory beans, Environment environment) {
        DynatusProperties properties = Binder.get(environment).bindOrCreate("dynatus", DynatusProperties.class);
        if (!properties.entityPackages().isEmpty()
                || !properties.targets().isEmpty()
                || Stream.of(TableDefinition.class, DynatusCustomizer.class)
                        .anyMatch(type -> beans.getBeanNamesForType(type, true, false).length > 0)) {
            return true;
        }
        try {
            return Startup.tableNames(builder -> properties.applyTo(
                            builder.environment(name -> Optional.ofNullable(environment.getProperty(name)))))
                    .contains(table);
        } catch (DynatusException unreadable) {
            return true;
        }
    }

    @Override
    public int getOrder() {
        return 1;
    }
}
