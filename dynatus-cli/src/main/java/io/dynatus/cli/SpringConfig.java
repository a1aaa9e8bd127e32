package io.dynatus.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A project's configuration, in the order in which Spring Boot would read it. What cannot be told for sure is an error. */
final class SpringConfig {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^{}:]+)(?::((?:[^{}]|\\{[^{}]*})*))?}");
    private static final Pattern FILTERED = Pattern.compile("@[\\w.-]+@");
    private static final int MOST_DEPTH = 20;

    /** A value as it is written, and where. */
    record Value(String name, String text, String origin) {}

    final List<String> unread = new ArrayList<>();

    private final Path root;
    private final List<Path> resources;
    private final List<List<Path>> places;
    private final Map<String, String> environment;
    private final Map<String, Value> values = new LinkedHashMap<>();
    private final Set<String> profiles = new LinkedHashSet<>();
    private final Set<String> profilesFound = new HashSet<>();

    SpringConfig(
            Path root,
            List<Path> resources,
            Map<String, String> environment,
            List<String> named,
            boolean ignoresFiles) {
        this.root = root;
        this.resources = resources;
        this.places = ignoresFiles ? List.of() : List.of(resources, List.of(root));
        this.environment = environment;
        load();
        Stream.concat(
                        names("spring.profiles.include"),
                        named.isEmpty() ? names("spring.profiles.active") : named.stream())
                .toList()
                .forEach(this::activate);
        if (profiles.isEmpty()) {
            activate(get("spring.profiles.default").orElse("default"));
        }
        load();
        named.stream()
                .filter(profile -> !profilesFound.contains(profile)
                        && get("spring.profiles.group." + profile).isEmpty())
                .findFirst()
                .ifPresent(profile -> {
                    throw new Mistake("No configuration in " + root + " is for the profile " + profile
                            + ". Correct --profile. For a profile of AWS, write --aws-profile.");
                });
    }

    static String bare(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    }

    private static Stream<String> list(String text) {
        return Arrays.stream(text.split(",")).map(String::strip).filter(each -> !each.isEmpty());
    }

    private Stream<String> names(String property) {
        return list(get(property).orElse(""));
    }

    private void activate(String profile) {
        if (profiles.add(profile)) {
            names("spring.profiles.group." + profile).forEach(this::activate);
        }
    }

    private void load() {
        values.clear();
        unread.clear();
        for (List<Path> group : places) {
            List<Path> folders = Stream.concat(group.stream(), group.stream().map(folder -> folder.resolve("config")))
                    .toList();
            folders.forEach(folder -> loadAll(folder, "application"));
            for (String profile : profiles) {
                folders.stream()
                        .filter(folder -> loadAll(folder, "application-" + profile))
                        .forEach(folder -> profilesFound.add(profile));
            }
        }
    }

    private boolean loadAll(Path folder, String stem) {
        List<Path> files = Stream.of(".yaml", ".yml", ".properties")
                .map(ending -> folder.resolve(stem + ending))
                .filter(Files::isRegularFile)
                .toList();
        files.forEach(file -> loadFile(file, 0));
        return !files.isEmpty();
    }

    private void loadFile(Path file, int depth) {
        for (Map<String, String> written : ConfigFile.read(file)) {
            Map<String, Value> document = new LinkedHashMap<>();
            written.forEach((name, text) -> document.put(bare(name), new Value(name, text, file.toString())));
            if (isActive(document, file)) {
                values.putAll(document);
                Optional.ofNullable(document.get(bare("spring.config.import")))
                        .ifPresent(imports -> list(imports.text()).forEach(each -> follow(each, file, depth)));
            }
        }
    }

    private void follow(String location, Path from, int depth) {
        String path = location.replaceFirst("^optional:", "");
        Stream<Path> folders = path.startsWith("classpath:")
                ? resources.stream()
                : Stream.of(path.startsWith("file:") ? root : from.resolveSibling(""));
        String relative = path.replaceFirst("^(classpath:/?|file:)", "");
        Optional<Path> file = relative.matches("[^:$]*\\.(ya?ml|properties)") && depth < MOST_DEPTH
                ? folders.map(place -> place.resolve(relative))
                        .filter(Files::isRegularFile)
                        .findFirst()
                : Optional.empty();
        file.ifPresentOrElse(
                found -> loadFile(found, depth + 1), () -> unread.add(location.replaceFirst("//[^/]*@", "//")));
    }

    private boolean isActive(Map<String, Value> document, Path file) {
        Value onProfile = document.get(bare("spring.config.activate.on-profile"));
        boolean unsure = document.containsKey(bare("spring.config.activate.on-cloud-platform"))
                || (onProfile != null && onProfile.text().contains("("));
        if (unsure && document.keySet().stream().anyMatch(name -> name.startsWith("dynatus"))) {
            throw new Mistake(
                    file
                            + " has dynatus settings under a condition that only Spring can decide. Put them under a plain profile, or give the settings as options with --no-project.");
        }
        return !unsure
                && (onProfile == null
                        || list(onProfile.text().replace('|', ','))
                                        .filter(all -> list(all.replace('&', ','))
                                                        .filter(term -> !holds(term))
                                                        .count()
                                                == 0)
                                        .count()
                                > 0);
    }

    private boolean holds(String term) {
        String profile = term.replaceFirst("^!\\s*", "");
        profilesFound.add(profile);
        return profiles.contains(profile) != term.startsWith("!");
    }

    /** The values whose names begin with {@code dynatus.}, from the files. */
    List<Value> ofDynatus() {
        return values.values().stream()
                .filter(value -> value.name().startsWith("dynatus."))
                .toList();
    }

    Optional<String> get(String name) {
        return find(name).map(this::resolve);
    }

    private Optional<Value> find(String name) {
        String upper = name.toUpperCase(Locale.ROOT).replace('.', '_');
        return Stream.of(name, upper.replace("-", ""), upper.replace('-', '_'))
                .filter(environment::containsKey)
                .findFirst()
                .map(variable ->
                        new Value(name, Objects.requireNonNull(environment.get(variable)), "the variable " + variable))
                .or(() -> Optional.ofNullable(values.get(bare(name))));
    }

    String resolve(Value value) {
        return resolve(value.text(), value, 0);
    }

    private String resolve(String text, Value of, int depth) {
        if (depth > MOST_DEPTH || FILTERED.matcher(text).find()) {
            throw unresolved(of, depth > MOST_DEPTH ? "it refers to itself" : "the build fills it in");
        }
        String resolved = PLACEHOLDER.matcher(text).replaceAll(match -> {
            if (find(match.group(1)).isEmpty()
                    && (match.group(2) == null
                            || (!unread.isEmpty() && match.group(1).contains(".")))) {
                throw unresolved(of, "${" + match.group(1) + "} has no value here");
            }
            return Matcher.quoteReplacement(
                    resolve(find(match.group(1)).map(Value::text).orElseGet(() -> match.group(2)), of, depth + 1));
        });
        if (resolved.contains("${")) {
            throw unresolved(of, "it has a placeholder that only Spring reads");
        }
        return resolved;
    }

    private static Mistake unresolved(Value value, String why) {
        String option = value.name().startsWith("dynatus.")
                ? "--" + value.name().substring("dynatus.".length())
                : value.name().equals("spring.application.name") ? "--application" : "";
        return new Mistake(value.origin() + ": " + value.name() + " cannot be resolved: " + why
                + ". Set it in the environment" + (option.isEmpty() ? "." : ", or give " + option + "."));
    }
}
