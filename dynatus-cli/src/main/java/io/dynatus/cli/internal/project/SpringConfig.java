package io.dynatus.cli.internal.project;

import io.dynatus.cli.internal.UserErrorException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.PropertySourcesPlaceholdersResolver;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.util.PlaceholderResolutionException;
import org.springframework.util.PropertyPlaceholderHelper;

/** A project's configuration, as Spring Boot reads it. A value that only the build or the application knows is an error. */
public final class SpringConfig {
    static final Pattern FILTERED = Pattern.compile("@[\\w.-]+@");

    private static final Pattern NO_VALUE = Pattern.compile("^Could not resolve placeholder '([^']*)'");
    private static final List<String> NOT_FILES = List.of(
            ProjectEnvironment.OPTIONS,
            StandardEnvironment.SYSTEM_PROPERTIES_PROPERTY_SOURCE_NAME,
            StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME);

    /** The imports that were left out, with no password or token that their addresses may hold. */
    public final List<String> unread;

    private final ProjectEnvironment environment;
    private final Binder binder;

    /** The given properties beat all others, as an application's arguments do. */
    SpringConfig(ProjectFiles files, Map<String, String> variables, Map<String, String> given, ProjectOptions options) {
        Map<String, String> arguments = new HashMap<>(given);
        if (!options.profiles.isEmpty()) {
            arguments.put("spring.profiles.active", String.join(",", options.profiles));
        }
        environment = options.ignoresConfiguration
                ? new ProjectEnvironment(arguments, variables)
                : ProjectEnvironment.load(arguments, variables, files);
        unread = files.unread.stream()
                .map(location -> location.replaceAll("//[^/]*@", "//").replaceAll("\\?[^;]*", ""))
                .toList();
        binder = new Binder(
                ConfigurationPropertySources.get(environment),
                new PropertySourcesPlaceholdersResolver(
                        environment.getPropertySources(), new PropertyPlaceholderHelper("${", "}", ":", '\\', false)));
        for (String profile : options.profiles) {
            if (!files.hasFileOf(profile)
                    && !environment.hasConditionOn(profile)
                    && !binder.bind("spring.profiles.group", Bindable.mapOf(String.class, Object.class))
                            .map(groups -> groups.containsKey(profile))
                            .orElse(false)) {
                throw new UserErrorException("No configuration in " + files.root + " is for the profile " + profile
                        + ". Correct --profile. For an AWS profile, use --aws-profile.");
            }
        }
    }

    /** What the application's {@code Environment} gives for a name of any form. */
    public Optional<String> get(String name) {
        return resolved(ConfigurationPropertyName.adapt(name, '.'), () -> environment.getProperty(name));
    }

    /** What a field of {@code @ConfigurationProperties} gets. A list comes as text with commas. */
    Optional<String> bind(ConfigurationPropertyName name, boolean isList) {
        return resolved(
                name,
                () -> isList
                        ? binder.bind(name, Bindable.listOf(String.class))
                                .map(members -> String.join(",", members))
                                .orElse(null)
                        : binder.bind(name, Bindable.of(String.class)).orElse(null));
    }

    /** Empty if it is blank. */
    Optional<String> text(String name) {
        return bind(ConfigurationPropertyName.of(name), false).filter(text -> !text.isBlank());
    }

    Optional<Boolean> flag(String name) {
        return resolved(
                ConfigurationPropertyName.of(name),
                () -> binder.bind(name, Boolean.class).orElse(null));
    }

    /** The value as its file's format gave it, with its placeholders still in it. */
    Optional<Object> raw(ConfigurationPropertyName name) {
        return property(name).map(ConfigurationProperty::getValue);
    }

    /** The names below a prefix, from the source that counts most to the one that counts least. */
    List<ConfigurationPropertyName> namesBelow(String prefix) {
        return names(sources(), prefix);
    }

    List<ConfigurationPropertyName> namesInFilesBelow(String prefix) {
        return names(
                sources()
                        .filter(source -> !(source.getUnderlyingSource() instanceof PropertySource<?> named
                                && NOT_FILES.contains(named.getName()))),
                prefix);
    }

    private static List<ConfigurationPropertyName> names(Stream<ConfigurationPropertySource> sources, String prefix) {
        return sources.flatMap(source ->
                        source instanceof IterableConfigurationPropertySource listed ? listed.stream() : Stream.empty())
                .filter(ConfigurationPropertyName.of(prefix)::isAncestorOf)
                .toList();
    }

    private Stream<ConfigurationPropertySource> sources() {
        return StreamSupport.stream(
                ConfigurationPropertySources.get(environment).spliterator(), false);
    }

    private Optional<ConfigurationProperty> property(ConfigurationPropertyName name) {
        return sources()
                .flatMap(source -> Stream.of(name, name.append("[0]"))
                        .flatMap(each -> Stream.ofNullable(source.getConfigurationProperty(each))))
                .findFirst();
    }

    /** The file and line, or the variable. */
    String origin(ConfigurationPropertyName name) {
        return property(name)
                .map(ConfigurationProperty::getOrigin)
                .map(Object::toString)
                .orElse("The settings");
    }

    /** Spring's own messages repeat the value, which may be a password. */
    private <T> Optional<T> resolved(ConfigurationPropertyName name, Supplier<@Nullable T> lookUp) {
        T value;
        try {
            value = lookUp.get();
        } catch (BindException | PlaceholderResolutionException e) {
            Throwable cause = NestedExceptionUtils.getMostSpecificCause(e);
            if (!(cause instanceof PlaceholderResolutionException)) {
                throw new UserErrorException(
                        origin(name) + ": " + name + " has a value of the wrong kind. Correct it.", e);
            }
            Matcher missing = NO_VALUE.matcher(Objects.toString(cause.getMessage(), ""));
            throw unresolved(
                    name, missing.find() ? "${" + missing.group(1) + "} has no value here" : "it refers to itself");
        }
        if (value instanceof String text && FILTERED.matcher(text).find()) {
            throw unresolved(name, "the build fills it in");
        }
        return Optional.ofNullable(value);
    }

    private UserErrorException unresolved(ConfigurationPropertyName property, String why) {
        String name = property.toString();
        String option = name.startsWith("dynatus.")
                ? "--" + name.substring("dynatus.".length())
                : name.equals("spring.application.name") ? "--application" : "";
        return new UserErrorException(origin(property) + ": " + name + " cannot be resolved: " + why
                + ". Set it in the environment" + (option.isEmpty() ? "." : ", or give " + option + ".")
                + (unread.isEmpty() ? "" : " These imports were not read: " + String.join(", ", unread) + "."));
    }
}
