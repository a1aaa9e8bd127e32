package io.dynatus.cli.internal.project;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which project a command works on, and how it connects. */
public final class ProjectOptions {
    @Option(
            names = "--project",
            paramLabel = "FOLDER",
            description = "The project's folder, if it is not the current one.")
    public String folder = ".";

    @Option(names = "--no-project", description = "Read no application.yaml or application.properties.")
    boolean ignoresConfiguration;

    @Option(names = "--skip-imports", description = "Go on without the imported settings that cannot be read here.")
    public boolean skipsImports;

    @Option(
            names = {"--profile", "--spring-profile", "--spring.profiles.active"},
            split = ",",
            paramLabel = "NAME",
            description = "The Spring profiles to read the settings with.")
    List<String> profiles = new ArrayList<>();

    @Option(
            names = "--resources",
            paramLabel = "FOLDER",
            defaultValue = Project.RESOURCES,
            description = "The resource folders. Default: ${DEFAULT-VALUE}.")
    public List<String> resources = new ArrayList<>();

    @Option(
            names = {"--classpath", "-cp"},
            paramLabel = "PATH",
            description = "The project's classes and jars, for entities and change classes.")
    @Nullable
    String classpath;

    @Option(
            names = "--application",
            paramLabel = "NAME",
            description = "The name in the history. Default: spring.application.name.")
    @Nullable
    public String application;

    @Option(names = "--aws-profile", paramLabel = "NAME", description = "The profile of AWS. Default: AWS_PROFILE.")
    @Nullable
    public String awsProfile;
}
