package io.dynatus.cli.internal.project;

import io.dynatus.cli.internal.UserErrorException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.config.ConfigData;
import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.boot.context.config.ConfigDataEnvironmentUpdateListener;
import org.springframework.boot.context.config.ConfigDataLocation;
import org.springframework.boot.context.config.ConfigDataLocationNotFoundException;
import org.springframework.boot.context.config.ConfigDataResourceNotFoundException;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.json.JsonParseException;
import org.springframework.boot.support.SpringApplicationJsonEnvironmentPostProcessor;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.env.ConfigurablePropertyResolver;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** The environment that Spring Boot prepares before it creates an application's context. */
final class ProjectEnvironment extends StandardEnvironment {
    static final String OPTIONS = "commandLineArgs";

    private final Set<String> profilesInConditions = new HashSet<>();

    /** With no files yet. The application is not needed to read SPRING_APPLICATION_JSON. */
    @SuppressWarnings("NullAway")
    ProjectEnvironment(Map<String, String> options, Map<String, String> variables) {
        getPropertySources().addFirst(new MapPropertySource(OPTIONS, Map.copyOf(options)));
        getPropertySources()
                .replace(
                        SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME,
                        new SystemEnvironmentPropertySource(
                                SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME, Map.copyOf(variables)));
        ConfigurationPropertySources.attach(this);
        try {
            new SpringApplicationJsonEnvironmentPostProcessor().postProcessEnvironment(this, null);
        } catch (JsonParseException e) {
            throw new UserErrorException("SPRING_APPLICATION_JSON is not a JSON object. Correct it.", e);
        }
    }

    /** An import whose file is missing here may be there when the application runs, so it is noted as unread. */
    static ProjectEnvironment load(Map<String, String> options, Map<String, String> variables, ProjectFiles files) {
        while (true) {
            ProjectEnvironment environment = new ProjectEnvironment(options, variables);
            try {
                environment.read(files);
                return environment;
            } catch (RuntimeException e) {
                ConfigDataLocation missing = e instanceof ConfigDataLocationNotFoundException location
                        ? location.getLocation()
                        : e instanceof ConfigDataResourceNotFoundException resource ? resource.getLocation() : null;
                if (missing == null || !files.unread.add(missing.getValue())) {
                    throw explained(e, files);
                }
            }
        }
    }

    private void read(ProjectFiles files) {
        ConfigDataEnvironmentPostProcessor.applyTo(
                this, files, null, List.of(), new ConfigDataEnvironmentUpdateListener() {
                    @Override
                    public ConfigData.Options onConfigDataOptions(
                            ConfigData data, PropertySource<?> document, ConfigData.Options options) {
                        new Binder(ConfigurationPropertySources.from(List.<PropertySource<?>>of(document)))
                                .bind("spring.config.activate.on-profile", String[].class)
                                .ifBound(conditions -> Stream.of(conditions)
                                        .flatMap(condition -> Stream.of(condition.split("[\\s!&|()]+")))
                                        .forEach(profilesInConditions::add));
                        return options;
                    }
                });
        ConfigurationPropertySources.attach(this);
    }

    private static UserErrorException explained(RuntimeException e, ProjectFiles files) {
        if (e instanceof UserErrorException userError) {
            return userError;
        }
        String reason =
                String.valueOf(NestedExceptionUtils.getMostSpecificCause(e).getMessage());
        return new UserErrorException(
                "Spring Boot cannot read the settings in " + files.root + ": " + reason
                        + (SpringConfig.FILTERED.matcher(reason).find()
                                ? "\nThat value is set by the build's resource filtering. Give --profile, or --resources=target/classes."
                                : ""),
                e);
    }

    boolean hasConditionOn(String profile) {
        return profilesInConditions.contains(profile);
    }

    // As in an application, the profiles are left to the loading of the files, and names are relaxed.

    @Override
    protected @Nullable String doGetActiveProfilesProperty() {
        return null;
    }

    @Override
    protected @Nullable String doGetDefaultProfilesProperty() {
        return null;
    }

    @Override
    protected ConfigurablePropertyResolver createPropertyResolver(MutablePropertySources sources) {
        return ConfigurationPropertySources.createPropertyResolver(sources);
    }
}
