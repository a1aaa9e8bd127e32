package io.dynatus.cli.internal.project;

import io.dynatus.cli.internal.UserErrorException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.springframework.boot.context.config.ConfigData;
import org.springframework.boot.context.config.ConfigDataLoader;
import org.springframework.boot.context.config.ConfigDataLoaderContext;
import org.springframework.boot.context.config.ConfigDataLocation;
import org.springframework.boot.context.config.ConfigDataLocationResolver;
import org.springframework.boot.context.config.ConfigDataLocationResolverContext;
import org.springframework.boot.context.config.ConfigDataResource;
import org.springframework.boot.context.config.ConfigTreeConfigDataLocationResolver;
import org.springframework.boot.context.config.ConfigTreeConfigDataResource;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.ResourceLoader;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** Where an import is handled otherwise than in the application. Spring Boot creates these from {@code config.factories}. */
final class ConfigImports {
    private ConfigImports() {}

    /** Notes an import that needs the network, the project's code or its build, or whose file is not on this machine. */
    static final class SkippingResolver implements ConfigDataLocationResolver<SkippedResource> {
        private final ProjectFiles files;

        SkippingResolver(ResourceLoader files) {
            this.files = (ProjectFiles) files;
        }

        @Override
        public boolean isResolvable(ConfigDataLocationResolverContext context, ConfigDataLocation location) {
            return files.unread.contains(location.getValue())
                    || SpringConfig.FILTERED.matcher(location.getValue()).find()
                    || Arrays.stream(location.split())
                            .map(part -> part.getNonPrefixedValue("resource:"))
                            .anyMatch(part -> part.matches("(?s)(?!(file|classpath|configtree|env):)[\\w+.-]{2,}:.*"));
        }

        @Override
        public List<SkippedResource> resolve(ConfigDataLocationResolverContext context, ConfigDataLocation location) {
            files.unread.add(location.getValue());
            return List.of(new SkippedResource());
        }
    }

    static final class SkippedResource extends ConfigDataResource {}

    static final class EmptyLoader implements ConfigDataLoader<SkippedResource> {
        @Override
        public ConfigData load(ConfigDataLoaderContext context, SkippedResource resource) {
            return ConfigData.EMPTY;
        }
    }

    /** The parser's own message names no file, and quotes the line, which may hold a password. */
    static final class YamlLoader extends YamlPropertySourceLoader {
        @Override
        public List<PropertySource<?>> load(String name, Resource file) throws IOException {
            try {
                return super.load(name, file);
            } catch (MarkedYAMLException e) {
                throw new UserErrorException(
                        (file.isFile() ? file.getFile() : file.getURL()) + ", line "
                                + (e.getProblemMark().getLine() + 1) + ": This is not valid YAML. Correct it.",
                        e);
            }
        }
    }

    /** A relative tree starts in the project's folder, which need not be this process's. */
    static final class ConfigTreeResolver extends ConfigTreeConfigDataLocationResolver {
        private static final String PREFIX = "configtree:";

        private final ProjectFiles files;

        ConfigTreeResolver(ResourceLoader files) {
            super(files);
            this.files = (ProjectFiles) files;
        }

        @Override
        public List<ConfigTreeConfigDataResource> resolve(
                ConfigDataLocationResolverContext context, ConfigDataLocation location) {
            String path = location.getNonPrefixedValue(PREFIX);
            return super.resolve(
                    context,
                    path.matches("([/\\\\]|\\w:).*")
                            ? location
                            : ConfigDataLocation.of(PREFIX + files.root + "/" + path));
        }
    }
}
