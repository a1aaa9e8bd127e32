package io.dynatus.spring;

import io.dynatus.Dynatus;
import io.dynatus.SyncReport;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** The names under which Spring Cloud AWS's template looks for tables. Its types are reached by name, as it is optional. */
record CloudAwsNames(ApplicationContext context, DynatusProperties properties) {
    static final String RESOLVER = "io.awspring.cloud.dynamodb.DynamoDbTableNameResolver";

    private static final Logger LOG = LoggerFactory.getLogger(CloudAwsNames.class);

    /** The declared name for each class, if the context has a resolver. */
    Optional<Function<Class<?>, String>> ofEntities() {
        if (properties.entityPackages().isEmpty() || !ClassUtils.isPresent(RESOLVER, context.getClassLoader())) {
            return Optional.empty();
        }
        Class<?> type = ClassUtils.resolveClassName(RESOLVER, context.getClassLoader());
        Method resolve = ClassUtils.getMethod(type, "resolve", Class.class);
        return Optional.ofNullable(context.getBeanProvider(type).getIfAvailable())
                .map(resolver ->
                        entity -> declared(String.valueOf(ReflectionUtils.invokeMethod(resolve, resolver, entity))));
    }

    /** The resolver gives a physical name, which must not get our prefix and suffix a second time. */
    private String declared(String physical) {
        String prefix = properties.tablePrefix();
        String suffix = properties.tableSuffix();
        if (physical.length() > prefix.length() + suffix.length()
                && physical.startsWith(prefix)
                && physical.endsWith(suffix)) {
            return physical.substring(prefix.length(), physical.length() - suffix.length());
        }
        LOG.warn(
                "Spring Cloud AWS looks for the table {}, and Dynatus names it {}. Give spring.cloud.aws.dynamodb.table-prefix and table-suffix the values of dynatus.table-prefix and table-suffix.",
                physical,
                prefix + physical + suffix);
        return physical;
    }

    /** Tables are never renamed to fit, since that would leave the live ones behind. */
    void warnOfTablesOutOfReach(SyncReport report) {
        Binder binder = Binder.get(context.getEnvironment());
        String prefix = binder.bind("spring.cloud.aws.dynamodb.table-prefix", String.class)
                .orElse("");
        String suffix = binder.bind("spring.cloud.aws.dynamodb.table-suffix", String.class)
                .orElse("");
        List<String> missed = report.migrated().stream()
                .filter(table -> table.target().equals(Dynatus.DEFAULT_TARGET))
                .map(SyncReport.Table::table)
                .filter(name -> !name.startsWith(prefix) || !name.endsWith(suffix))
                .toList();
        if (!missed.isEmpty()) {
            LOG.warn(
                    "DynamoDbTemplate will not find the tables {}: spring.cloud.aws.dynamodb.table-prefix and table-suffix make it look for {}<name>{}. Set dynatus.table-prefix={} and dynatus.table-suffix={}, or write the whole names in the files.",
                    missed,
                    prefix,
                    suffix,
                    prefix,
                    suffix);
        }
    }
}
