package io.dynatus.maven;

import io.dynatus.Dynatus;
import io.dynatus.cli.DynatusCli;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.BuildPluginManager;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectBuilder;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.jspecify.annotations.Nullable;

/** Runs one command on what the project ships. Each {@code -Ddynatus.<property>} becomes its option. */
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public abstract class CommandMojo extends AbstractMojo {
    private static final String PREFIX = "dynatus.";
    /** What is meant for the goals themselves, or for the rest of the build. */
    private static final Set<String> NO_OPTIONS =
            Set.of("skip", "output", "old", "new", "tables", "version", "embedded.enabled");

    private static final Set<String> NOT_FOR_CHECK =
            Set.of("format", "out", "scan", "scan-capacity", "show-keys", "exit-code", "yes", "no-wait");

    /** What check prints for a project with no definitions. */
    private static final String NO_FILES = "No DynamoDB migration files found.";

    private final String command;

    @Inject
    LifecycleExecutor lifecycle;

    @Inject
    BuildPluginManager plugins;

    @Inject
    ProjectBuilder builder;

    @Inject
    ProjectDependenciesResolver resolver;

    @Parameter(defaultValue = "${session}", readonly = true)
    MavenSession session;

    @Parameter(defaultValue = "${project}", readonly = true)
    MavenProject project;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true)
    MojoExecution execution;

    /** The Spring profiles to activate when reading the project's settings. By default, those that the application would activate. */
    @Parameter(property = "dynatus.profile")
    List<String> profiles = List.of();

    /** The files, folders or patterns that hold the definitions. By default, those of the application's settings. */
    @Parameter(property = "dynatus.locations")
    List<String> locations = List.of();

    /** Prefix for every table name. Overrides the application's setting. */
    @Parameter(property = "dynatus.table-prefix")
    @Nullable
    String tablePrefix;

    /** Suffix for every table name. Overrides the application's setting. */
    @Parameter(property = "dynatus.table-suffix")
    @Nullable
    String tableSuffix;

    /** Values for the placeholders in the definitions, by name. */
    @Parameter
    Map<String, String> placeholders = Map.of();

    /** The URL of DynamoDB, such as http://localhost:8000. Overrides the application's setting. */
    @Parameter(property = "dynatus.endpoint")
    @Nullable
    String endpoint;

    /** The AWS region, such as eu-west-1. Overrides the application's setting. */
    @Parameter(property = "dynatus.region")
    @Nullable
    String region;

    /** The AWS profile to connect with. Overrides AWS_PROFILE. */
    @Parameter(property = "dynatus.aws-profile")
    @Nullable
    String awsProfile;

    /** The output format: text, json or markdown. */
    @Parameter(property = "dynatus.format")
    @Nullable
    String format;

    /** Any other command-line options, named without the leading dashes, such as on-key-change. */
    @Parameter
    Map<String, String> options = Map.of();

    /** A file to write the result to. By default, it goes to the build log. */
    @Parameter(property = "dynatus.output")
    @Nullable
    File output;

    /** Whether to skip the goal. */
    @Parameter(property = "dynatus.skip")
    boolean skip;

    CommandMojo(String command) {
        this.command = command;
    }

    /** What follows the options. */
    List<String> operands() {
        return List.of();
    }

    /** Adds the parameters that only this goal has. Null means one that is not set. */
    void addOptions(Map<String, @Nullable Object> all) {}

    @Override
    public final void execute() throws MojoExecutionException, MojoFailureException {
        if (skip) {
            getLog().info("Skipped.");
            return;
        }
        Map<String, String> all = allOptions();
        Reactor reactor = new Reactor(session, project, execution);
        try {
            boolean named = Stream.of("locations", "from", "plan", "project").anyMatch(all::containsKey);
            Optional<String> reason = reactor.reasonToSkip(named);
            if (reason.isPresent()) {
                skipped(reason.get());
                return;
            }
            try (MavenBuild build = build(all)) {
                if (!named && reactor.isShared() && hasNoTables(build, all)) {
                    skipped("it defines no table");
                    return;
                }
                if (output != null) {
                    reactor.reserve(output.toPath(), "dynatus.output");
                }
                if (command.equals("plan") && all.get("out") != null) {
                    reactor.reserve(folder().resolve(all.get("out")), "dynatus.out");
                }
                run(build, all);
            }
        } catch (IOException e) {
            throw new MojoExecutionException("A file cannot be used: " + e, e);
        }
    }

    private void skipped(String reason) {
        getLog().info("Skipped " + project.getArtifactId() + ": " + reason + ".");
    }

    private Path folder() {
        return project.getBasedir().toPath();
    }

    private MavenBuild build(Map<String, String> all) throws IOException {
        // A revision has no generated files, so the other side of a diff must not have them either.
        MavenBuild.ClasspathOptions wanted = new MavenBuild.ClasspathOptions(
                !command.equals("diff"),
                !all.containsKey("classpath"),
                Stream.ofNullable(all.get("resources")).toList());
        return new MavenBuild(project, new ModuleOutput(session, lifecycle, plugins), builder, resolver, wanted);
    }

    /** Whether the goal has nothing to work on. Any other error is left for the goal to report. */
    boolean hasNoTables(MavenBuild build, Map<String, String> all) {
        Map<String, String> common = new TreeMap<>(all);
        common.keySet().removeAll(NOT_FOR_CHECK);
        List<String> result = new ArrayList<>();
        build.run(() -> DynatusCli.run(arguments("check", common, List.of()), folder(), result::add, note -> {}));
        return !all.containsKey("change-packages") && result.contains(NO_FILES);
    }

    private void run(MavenBuild build, Map<String, String> all) throws IOException, MojoFailureException {
        List<String> result = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        int code = build.run(() -> DynatusCli.run(
                arguments(command, all, operands()),
                folder(),
                line -> result.add(build.withoutTemporaryPaths(line)),
                line -> {
                    notes.add(build.withoutTemporaryPaths(line));
                    getLog().info(build.withoutTemporaryPaths(line));
                }));
        if (output == null) {
            result.forEach(getLog()::info);
        } else {
            Files.createDirectories(output.getAbsoluteFile().getParentFile().toPath());
            Files.write(output.toPath(), result);
        }
        if (code != 0) {
            throw new MojoFailureException("dynatus " + command + (code == 2 ? " found a difference.\n" : " failed.\n")
                    + String.join("\n", result.isEmpty() ? notes : result));
        }
    }

    /** From the weakest to the strongest: the POM's properties, the parameters, the map of options, and -D. */
    private Map<String, String> allOptions() {
        Map<String, @Nullable Object> parameters = new HashMap<>();
        parameters.put("profile", profiles.isEmpty() ? null : String.join(",", profiles));
        parameters.put("locations", locations.isEmpty() ? null : String.join(",", locations));
        parameters.put("table-prefix", tablePrefix);
        parameters.put("table-suffix", tableSuffix);
        parameters.put("endpoint", endpoint);
        parameters.put("region", region);
        parameters.put("aws-profile", awsProfile);
        parameters.put("format", format);
        placeholders.forEach((name, value) -> parameters.put("placeholders." + name, Objects.toString(value, "")));
        addOptions(parameters);
        parameters.values().removeIf(Objects::isNull);

        Map<String, String> all = new TreeMap<>();
        add(project.getProperties(), CommandMojo::isSetting, all);
        parameters.forEach((name, value) -> all.put(name, String.valueOf(value)));
        options.forEach((name, value) -> all.put(name, Objects.toString(value, "")));
        add(session.getUserProperties(), name -> !name.startsWith("test.") && !NO_OPTIONS.contains(name), all);
        // A -D reaches every goal of the build, such as a check that runs before apply.
        if (!command.equals("apply")) {
            all.remove("no-wait");
        }
        if (!command.equals("plan")) {
            all.remove("show-keys");
        }
        return all;
    }

    /** A POM may have properties of its own that begin alike, such as dynatus.plugin.version. */
    private static boolean isSetting(String name) {
        return name.matches("(placeholders|tables)\\..+")
                || (Dynatus.Builder.options().containsKey(name)
                        && !name.matches("mode|wait-for-recheck|placeholders|tables|resolve"));
    }

    private static void add(Properties properties, Predicate<String> wanted, Map<String, String> all) {
        properties.stringPropertyNames().stream()
                .filter(name -> name.startsWith(PREFIX) && wanted.test(name.substring(PREFIX.length())))
                .forEach(name -> all.put(name.substring(PREFIX.length()), properties.getProperty(name)));
    }

    private List<String> arguments(String commandName, Map<String, String> all, List<String> operands) {
        List<String> arguments = new ArrayList<>(List.of(commandName));
        // The resources come from MavenBuild. These tell diff where their sources are.
        project.getResources().stream()
                .map(resource -> "--resources=" + folder().relativize(folder().resolve(resource.getDirectory())))
                .distinct()
                .forEach(arguments::add);
        all.forEach((name, value) -> arguments.add("--" + name + "=" + value));
        arguments.add("--");
        arguments.addAll(operands);
        return arguments;
    }
}
