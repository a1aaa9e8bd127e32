package io.dynatus.cli;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.representer.Representer;
import org.yaml.snakeyaml.resolver.Resolver;

/** Reads one of Spring's configuration files into its documents, each a map of dotted names. A list becomes text with commas. */
final class ConfigFile {
    private static final int MOST_DEPTH = 64;
    private static final int MOST_VALUES = 100_000;

    private ConfigFile() {}

    static List<Map<String, String>> read(Path file) {
        try {
            return file.toString().endsWith(".properties")
                    ? properties(Files.readString(file, StandardCharsets.ISO_8859_1))
                    : yaml(Files.readString(file));
        } catch (MarkedYAMLException e) {
            // Its own message quotes the line, which may hold a password.
            throw new Mistake(
                    file + ", line " + (e.getProblemMark().getLine() + 1) + ": This is not valid YAML. Correct it.", e);
        } catch (IOException | YAMLException | IllegalArgumentException e) {
            throw new Mistake(file + " cannot be read: " + e.getMessage(), e);
        }
    }

    private static List<Map<String, String>> properties(String text) throws IOException {
        List<Map<String, String>> documents = new ArrayList<>();
        for (String part : text.split("(?m)^[#!]---\\s*$", -1)) {
            Properties properties = new Properties();
            properties.load(new StringReader(part));
            Map<String, String> document = new LinkedHashMap<>();
            properties.stringPropertyNames().stream()
                    .sorted(Comparator.comparing(String::length).thenComparing(Comparator.naturalOrder()))
                    .forEach(name -> document.merge(
                            name.replaceFirst("\\[\\d+]$", ""),
                            properties.getProperty(name),
                            (first, next) -> first + "," + next));
            documents.add(document);
        }
        return documents;
    }

    private static List<Map<String, String>> yaml(String text) {
        LoaderOptions limits = new LoaderOptions();
        // As in Spring, a date stays text.
        Resolver resolver = new Resolver() {
            @Override
            public void addImplicitResolver(Tag tag, Pattern pattern, String first, int limit) {
                if (!tag.equals(Tag.TIMESTAMP)) {
                    super.addImplicitResolver(tag, pattern, first, limit);
                }
            }
        };
        // A value that the build fills in is no YAML until then.
        String quoted = text.replaceAll("(?m)(:[ \\t]+)(@[\\w.-]+@[^\\s']*)[ \\t]*$", "$1'$2'");
        List<Map<String, String>> documents = new ArrayList<>();
        for (Object root : new Yaml(
                        new SafeConstructor(limits),
                        new Representer(new DumperOptions()),
                        new DumperOptions(),
                        limits,
                        resolver)
                .loadAll(quoted)) {
            Map<String, String> document = new LinkedHashMap<>();
            flatten("", root, document, 0);
            documents.add(document);
        }
        return documents;
    }

    private static void flatten(String name, @Nullable Object value, Map<String, String> into, int depth) {
        if (depth > MOST_DEPTH || into.size() > MOST_VALUES) {
            throw new IllegalArgumentException("it is too deep or too large.");
        }
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, member) -> flatten(
                    name + (name.isEmpty() || String.valueOf(key).startsWith("[") ? "" : ".") + key,
                    member,
                    into,
                    depth + 1));
        } else if (value instanceof List<?> list) {
            into.put(
                    name,
                    list.stream()
                            .filter(each -> !(each instanceof Map || each instanceof List))
                            .map(String::valueOf)
                            .collect(Collectors.joining(",")));
        } else {
            into.put(name, Objects.toString(value, ""));
        }
    }
}
