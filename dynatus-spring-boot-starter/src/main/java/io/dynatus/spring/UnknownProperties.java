package io.dynatus.spring;

import io.dynatus.internal.files.Spelling;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.core.ResolvableType;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;

/** Finds {@code dynatus.*} properties that nothing binds. A slip there would otherwise pass in silence. */
final class UnknownProperties {
    private static final Logger LOG = LoggerFactory.getLogger(UnknownProperties.class);
    private static final String MODE = "dynatus.mode";

    private final List<String> known =
            new ArrayList<>(List.of("dynatus.test.engine", "dynatus.test.endpoint", "dynatus.test.image"));

    /** Of names without case and punctuation, which environment variables do not keep. */
    private final StringJoiner patterns = new StringJoiner("|");

    private UnknownProperties() {
        known.forEach(name -> patterns.add(Spelling.bare(name)));
        collect("dynatus", DynatusProperties.class);
    }

    private void collect(String prefix, Class<?> group) {
        for (RecordComponent member : group.getRecordComponents()) {
            String name = prefix + "." + DataObjectPropertyName.toDashedForm(member.getName());
            Class<?> value = ResolvableType.forType(member.getGenericType())
                    .asMap()
                    .getGeneric(1)
                    .toClass();
            if (member.getType().isRecord()) {
                collect(name, member.getType());
            } else if (value.isRecord()) {
                collect(name + ".*", value);
            } else {
                known.add(name);
                patterns.add(Arrays.stream(name.split("\\*"))
                                .map(Spelling::bare)
                                .collect(Collectors.joining(".+"))
                        + (member.getType() == Map.class ? ".*" : member.getType() == List.class ? "\\d*" : ""));
            }
        }
    }

    /** Warns of each, and throws for one that was probably meant to keep Dynatus from writing. */
    static void check(ConfigurableEnvironment environment) {
        UnknownProperties properties = new UnknownProperties();
        Pattern bound = Pattern.compile(properties.patterns.toString());
        Set<String> seen = new HashSet<>();
        for (PropertySource<?> source : environment.getPropertySources()) {
            if (source instanceof EnumerablePropertySource<?> listed) {
                Arrays.stream(listed.getPropertyNames())
                        .filter(name -> name.regionMatches(true, 0, "d", 0, 1)
                                && !bound.matcher(Spelling.bare(name)).matches()
                                && seen.add(name))
                        .forEach(name -> properties.report(name, String.valueOf(listed.getProperty(name))));
            }
        }
    }

    private void report(String name, String value) {
        String dotted = name.toLowerCase(Locale.ROOT).replace('_', '.');
        boolean ours = dotted.startsWith("dynatus.");
        boolean readOnly = value.strip().matches("(?i)plan|validate");
        if (ours
                ? (readOnly || isNear(dotted.substring("dynatus.".length()), "mode"))
                : (readOnly
                        && dotted.endsWith("mode")
                        && isNear(Spelling.bare(dotted.replaceFirst("mode$", "")), "dynatus"))) {
            throw new StartFailure(
                    "There is no property " + name + ". It looks like " + MODE
                            + ", and without that Dynatus would apply its changes.",
                    "Write " + MODE + ", or remove the property.");
        }
        if (ours) {
            String id = dotted.split("\\.", -1).length > 3 ? dotted.split("\\.", -1)[2] : "<id>";
            LOG.warn(
                    "There is no property {}, so it is ignored. Did you mean {}?",
                    name,
                    Spelling.closest(
                            dotted,
                            known.stream().map(each -> each.replace("*", id)).toList()));
        }
    }

    private static boolean isNear(String word, String meant) {
        return Spelling.nearest(word, List.of(meant)).isPresent();
    }
}
