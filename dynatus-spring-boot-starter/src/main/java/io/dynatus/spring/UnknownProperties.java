package io.dynatus.spring;

import io.dynatus.internal.run.frontend.PropertyNames;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.core.ResolvableType;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;

/** Finds {@code dynatus.*} properties that nothing binds. A typo there would otherwise pass in silence. */
final class UnknownProperties {
    private static final Logger LOG = LoggerFactory.getLogger(UnknownProperties.class);

    private UnknownProperties() {}

    private static Stream<String> names(String prefix, Class<?> group) {
        return Arrays.stream(group.getRecordComponents()).flatMap(member -> {
            String name = prefix + "." + DataObjectPropertyName.toDashedForm(member.getName())
                    + (member.getType() == Map.class ? ".*" : "");
            Class<?> type = member.getType() == Map.class
                    ? ResolvableType.forType(member.getGenericType())
                            .getGeneric(1)
                            .toClass()
                    : member.getType();
            return type.isRecord() ? names(name, type) : Stream.of(name);
        });
    }

    /** Warns of each, and throws for one that was probably meant to keep Dynatus from writing. */
    static void check(ConfigurableEnvironment environment) {
        PropertyNames known = new PropertyNames(Stream.concat(
                        names("dynatus", DynatusProperties.class),
                        Stream.of(
                                "dynatus.test.engine",
                                "dynatus.test.endpoint",
                                "dynatus.test.image",
                                "dynatus.test.keep-items"))
                .toList());
        Map<String, String> suspects = new LinkedHashMap<>();
        for (PropertySource<?> source : environment.getPropertySources()) {
            if (source instanceof EnumerablePropertySource<?> listed) {
                Arrays.stream(listed.getPropertyNames())
                        .filter(known::isSuspect)
                        .forEach(name -> suspects.putIfAbsent(name, String.valueOf(listed.getProperty(name))));
            }
        }
        suspects.forEach((name, value) -> {
            if (PropertyNames.isTypoForMode(name, value)) {
                throw new StartFailure(
                        "There is no property " + name
                                + ". It looks like dynatus.mode, and without that Dynatus would apply its changes.",
                        "Rename the property to dynatus.mode, or remove it.");
            }
            known.nearest(name)
                    .ifPresent(meant ->
                            LOG.warn("There is no property {}, so it is ignored. Did you mean {}?", name, meant));
        });
    }
}
