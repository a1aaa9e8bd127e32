package io.dynatus.cli.internal.project;

import io.dynatus.Dynatus;
import io.dynatus.Pipeline;
import io.dynatus.SavedPlan;
import io.dynatus.SyncReport;
import io.dynatus.cli.internal.BuildTool;
import io.dynatus.cli.internal.UserErrorException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;

/** A folder of source, with the settings under which its application would run. */
public final class Project implements AutoCloseable {
    public static final String RESOURCES = "src/main/resources";

    public final Path root;
    public final SpringConfig config;
    public final Settings settings;
    public final ProjectChanges changes;
    final SpringCloudAws cloudAws;
    final Map<String, String> variables;

    private final Path chosen;
    private final boolean hasClasses;
    private final ProjectOptions options;
    private final ProjectFiles files;
    private final ProjectClassLoader loader;

    public Project(
            Path root,
            ProjectOptions options,
            Map<String, String> given,
            Path workingFolder,
            Map<String, String> variables) {
        this.root = root;
        this.options = options;
        this.chosen = workingFolder.resolve(options.folder).normalize();
        Optional<BuildTool.Output> built = BuildTool.current().map(build -> build.outputOf(root));
        this.hasClasses = options.classpath != null
                || built.filter(BuildTool.Output::compiled).isPresent();
        List<Path> resources = built.map(BuildTool.Output::classpath)
                .orElseGet(() -> options.resources.stream()
                        .map(root::resolve)
                        .filter(Files::isDirectory)
                        .toList());
        List<Path> classpath =
                options.classpath == null ? List.of() : ProjectClassLoader.entries(options.classpath, workingFolder);
        List<Path> all = Stream.concat(resources.stream(), classpath.stream()).toList();
        this.files = new ProjectFiles(root, all);
        Map<String, String> properties = new HashMap<>(Settings.asProperties(given));
        BuildTool.current().ifPresent(build -> properties.putAll(build.springProperties()));
        this.config = new SpringConfig(files, variables, properties, options);
        this.settings = new Settings(config, given);
        this.cloudAws = new SpringCloudAws(config, files);
        this.variables = variables;
        this.loader = new ProjectClassLoader(chosen, resources, classpath);
        this.changes = new ProjectChanges(
                this,
                loader,
                new BuildTool.Output(
                        all, hasClasses, built.map(BuildTool.Output::sources).orElse(List.of())));
    }

    /** A plain path is a file's, and a relative one starts at the root. */
    String location(String given) {
        String path = given.strip();
        if (path.startsWith("classpath") && path.contains(":")) {
            return path;
        }
        path = path.replaceFirst("^file:(//(?=/))?", "");
        boolean asItIs =
                path.matches("([/\\\\]|\\w:).*") || root.equals(Path.of("").toAbsolutePath());
        return "file:" + (asItIs ? "" : root + "/") + path;
    }

    /** A client for the commands that make no call. */
    public DynamoDbAsyncClient offlineClient() {
        return Pipeline.offline(Connection.statedRegion(this).orElse(null));
    }

    /** With no locations, they are those of the settings, and the project's classes count too. */
    public Dynatus.Builder builder(DynamoDbAsyncClient client, List<String> locations) {
        List<String> named = locations.isEmpty() ? list("locations") : locations;
        boolean narrowed = isNarrowed(locations);
        if (!narrowed && !hasAllTables()) {
            throw new UserErrorException("The project has tables that come from classes (dynatus.entity-packages). "
                    + (BuildTool.current().isPresent()
                            ? "Compile it first"
                            : "Give the compiled classes with --classpath, as in --classpath=target/classes")
                    + ", or name the files to work on.");
        }
        if (named.isEmpty()
                && !Files.isDirectory(root.resolve(options.resources.get(0)))
                && options.classpath == null
                && BuildTool.current().isEmpty()
                && root.equals(chosen)) {
            throw new UserErrorException(root + " has no " + options.resources.get(0)
                    + ". Name the definitions, or the project's folder with --project.");
        }
        Dynatus.Builder builder = baseBuilder(client);
        if (!named.isEmpty() || settings.evenIfBlank("locations").isPresent()) {
            builder.locations(named.stream().map(this::location).toArray(String[]::new));
        }
        if (!narrowed || settings.isOption("entity-packages")) {
            settings.applyTo(builder, Project::isOfEntities);
            cloudAws.entityNames(
                            settings.get("table-prefix").orElse(""),
                            settings.get("table-suffix").orElse(""))
                    .ifPresent(builder::entityTableNames);
        }
        if (settings.evenIfBlank("release").isEmpty()) {
            DefaultRelease.of(config, files).ifPresent(builder::release);
        }
        settings.applyTo(builder, narrowed && settings.hasAny("tables") ? ofTablesIn(builder) : Project::isOfOneTable);
        return builder;
    }

    /** False if some come from classes that are not at hand. */
    public boolean hasAllTables() {
        return hasClasses
                || settings.isOption("locations")
                || settings.get("entity-packages").isEmpty();
    }

    boolean isNarrowed(List<String> locations) {
        return !locations.isEmpty() || settings.isOption("locations");
    }

    /** The project may have settings for tables that the plan does not hold. */
    public Dynatus.Builder builderFor(SavedPlan plan, DynamoDbAsyncClient client) {
        Dynatus.Builder builder = baseBuilder(client);
        settings.applyTo(builder, ofTables(plan.tables(), "%s"));
        return builder;
    }

    /** With the settings that hold whatever the tables are. */
    public Dynatus.Builder baseBuilder(DynamoDbAsyncClient client) {
        Dynatus.Builder builder = Dynatus.builder(client)
                .classLoader(loader)
                .environment(config::get)
                .tablesOnly(true);
        settings.applyTo(builder, name -> !isOfOneTable(name) && !isOfEntities(name));
        return builder;
    }

    private static boolean isOfEntities(String name) {
        return Settings.normalise(name).equals("entitypackages");
    }

    private static boolean isOfOneTable(String name) {
        return name.matches("tables[.\\[].*");
    }

    /** The project may have settings for tables that the named files do not hold. */
    private Predicate<String> ofTablesIn(Dynatus.Builder builder) {
        String around = Settings.normalise(settings.get("table-prefix").orElse("")) + "%s"
                + Settings.normalise(settings.get("table-suffix").orElse(""));
        try (Pipeline pipeline = builder.buildPipeline()) {
            return ofTables(
                    pipeline.check().migrated().stream()
                            .map(SyncReport.Table::table)
                            .toList(),
                    around);
        }
    }

    private Predicate<String> ofTables(List<String> names, String around) {
        List<String> tables = names.stream().map(Settings::normalise).toList();
        return name -> isOfOneTable(name)
                && (settings.isOption(name)
                        || tables.contains(
                                around.formatted(Settings.normalise(name.replaceAll("^tables|\\.[^.]*$", "")))));
    }

    public Dynatus.Builder withSeeds(Dynatus.Builder builder) {
        return builder.tablesOnly(false)
                .seedLocations(
                        list("seed.locations").stream().map(this::location).toArray(String[]::new));
    }

    List<String> list(String setting) {
        return settings.get(setting).stream()
                .flatMap(text -> Arrays.stream(text.split(",")))
                .filter(each -> !each.isBlank())
                .toList();
    }

    /** Names the settings that the result does not cover. */
    public List<String> notesOnSkippedSettings() {
        List<String> notes = new ArrayList<>();
        config.unread.forEach(location -> notes.add("The imported configuration " + location + " was not read."));
        if (settings.hasAny("targets")) {
            notes.add("The further target systems (dynatus.targets) were left out.");
        }
        return notes;
    }

    @Override
    public void close() {
        try (files;
                changes) {
            loader.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
