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
            description = "The project's folder. Default: the current folder.")
    public String folder = ".";

    @Option(names = "--no-project", description = "Ignore the project's application.yaml and application.properties.")
    boolean ignoresConfiguration;

    @Option(
            names = "--skip-imports",
            description = "Continue even if a spring.config.import location cannot be read here.")
    public boolean skipsImports;

    @Option(
            names = {"--profile", "--spring-profile", "--spring.profiles.active"},
            split = ",",
            paramLabel = "NAME",
            description = "The Spring profiles to activate when reading the project's settings.")
    List<String> profiles = new ArrayList<>();

    @Option(
            names = "--resources",
            paramLabel = "FOLDER",
            defaultValue = Project.RESOURCES,
            description = "A resource folder of the project. Can be repeated. Default: ${DEFAULT-VALUE}.")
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
            description = "The application's name in the history table. Default: spring.application.name.")
    @Nullable
    public String application;

    @Option(
            names = "--aws-profile",
            paramLabel = "NAME",
            description = "The AWS profile to connect with. Default: AWS_PROFILE.")
    @Nullable
    public String awsProfile;
}
