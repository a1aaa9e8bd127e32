package io.dynatus.maven;

import io.dynatus.cli.DynatusCli;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import org.apache.maven.model.Resource;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Runs one command on the project's resources and classes. Each {@code -Ddynatus.<property>} becomes its option. */
public abstract class CommandMojo extends AbstractMojo {
    private static final String PREFIX = "dynatus.";
    /** What is meant for the goals themselves, or for the rest of the build. */
    private static final Set<String> NO_OPTIONS =
            Set.of("skip", "output", "old", "new", "tables", "version", "embedded.enabled");

    private final String command;

    @Parameter(defaultValue = "${project.basedir}", readonly = true)
    File folder = new File(".");

    @Parameter(defaultValue = "${project.resources}", readonly = true)
    List<Resource> resources = List.of();

    @Parameter(defaultValue = "${project.runtimeClasspathElements}", readonly = true)
    List<String> classpath = List.of();

    @Parameter(defaultValue = "${session.userProperties}", readonly = true)
    Properties given = new Properties();

    /** Options of the command line, without their dashes, such as profile or table-prefix. */
    @Parameter
    Map<String, String> options = Map.of();

    /** A file for the result, in place of the log. */
    @Parameter(property = "dynatus.output")
    @Nullable
    File output;

    /** Whether to do nothing. */
    @Parameter(property = "dynatus.skip")
    boolean skip;

    CommandMojo(String command) {
        this.command = command;
    }

    /** What follows the options. */
    List<String> operands() {
        return List.of();
    }

    @Override
    public final void execute() throws MojoExecutionException, MojoFailureException {
        if (skip) {
            getLog().info("Skipped.");
            return;
        }
        List<String> result = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        int code = DynatusCli.run(arguments(), folder.toPath(), result::add, note -> {
            notes.add(note);
            getLog().info(note);
        });
        show(result);
        if (code != 0) {
            throw new MojoFailureException("dynatus " + command + (code == 2 ? " found a difference.\n" : " failed.\n")
                    + String.join("\n", result.isEmpty() ? notes : result));
        }
    }

    private void show(List<String> result) throws MojoExecutionException {
        if (output == null) {
            result.forEach(getLog()::info);
            return;
        }
        try {
            Files.createDirectories(output.getAbsoluteFile().getParentFile().toPath());
            Files.write(output.toPath(), result);
        } catch (IOException e) {
            throw new MojoExecutionException("The result cannot be written to " + output + ".", e);
        }
    }

    private List<String> arguments() {
        Map<String, String> all = new TreeMap<>(options);
        given.stringPropertyNames().stream()
                .filter(name -> name.startsWith(PREFIX)
                        && !name.startsWith(PREFIX + "test.")
                        && !NO_OPTIONS.contains(name.substring(PREFIX.length())))
                .forEach(name -> all.put(name.substring(PREFIX.length()), given.getProperty(name)));
        List<String> present =
                classpath.stream().filter(entry -> new File(entry).exists()).toList();
        if (!present.isEmpty() && present.get(0).equals(classpath.get(0))) {
            all.putIfAbsent("classpath", String.join(File.pathSeparator, present));
        }
        List<String> arguments = new ArrayList<>(List.of(command));
        resources.forEach(resource -> arguments.add(
                "--resources=" + folder.toPath().relativize(folder.toPath().resolve(resource.getDirectory()))));
        all.forEach((name, value) -> arguments.add("--" + name + "=" + Objects.toString(value, "")));
        arguments.add("--");
        arguments.addAll(operands());
        return arguments;
    }
}
