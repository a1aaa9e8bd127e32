package io.dynatus.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.xpath.XPathFactory;
import org.xml.sax.InputSource;

/**
 * The real Maven, offline, with a repository of its own that holds the plugin as it was just compiled. It copies other
 * plugins from the repository of the running build.
 */
final class Maven {
    private static final Path CLASSES = Path.of("target/classes").toAbsolutePath();
    private static final String MAVENS_OWN = ".*(apache.maven|codehaus.plexus|eclipse.sisu|google.inject).*";

    final String version;
    private final Path home;

    Maven(Path home) throws Exception {
        this.home = home;
        version = XPathFactory.newInstance()
                .newXPath()
                .evaluate(
                        "/plugin/version",
                        new InputSource(CLASSES.resolve("META-INF/maven/plugin.xml")
                                .toUri()
                                .toString()));
        install("io.dynatus", "dynatus-maven-plugin", version, CLASSES, dependencies());
        Files.writeString(home.resolve("settings.xml"), """
                <settings>
                  <localRepository>%s</localRepository>
                  <mirrors><mirror><id>build</id><mirrorOf>*</mirrorOf><url>%s</url></mirror></mirrors>
                </settings>
                """.formatted(
                        home.resolve("repository"),
                        Path.of(System.getProperty("localRepository")).toUri()));
    }

    private static String dependencies() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> !entry.isEmpty() && !entry.matches(MAVENS_OWN))
                .map(Path::of)
                .filter(entry -> !entry.startsWith(CLASSES.getParent()))
                .map(entry -> entry.toUri().toString())
                .collect(Collectors.joining(" "));
    }

    /** Packs the folder as a jar in the repository. */
    void install(String group, String name, String release, Path content, String classpath) throws IOException {
        Path folder = Files.createDirectories(
                home.resolve("repository/" + group.replace('.', '/') + "/" + name + "/" + release));
        Files.writeString(
                folder.resolve(name + "-" + release + ".pom"),
                "<project><modelVersion>4.0.0</modelVersion><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version></project>"
                        .formatted(group, name, release));
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, classpath);
        try (JarOutputStream jar =
                new JarOutputStream(Files.newOutputStream(folder.resolve(name + "-" + release + ".jar")), manifest)) {
            for (Path file : ModuleOutput.filesIn(content)) {
                jar.putNextEntry(new JarEntry(file.toString().replace('\\', '/')));
                Files.copy(content.resolve(file), jar);
            }
        }
    }

    /** Returns all that it printed. */
    String exits(int code, Path project, String line) throws IOException, InterruptedException {
        String settings = home.resolve("settings.xml").toString();
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("maven.home"), "bin", File.separatorChar == '/' ? "mvn" : "mvn.cmd")
                        .toString(),
                "-B",
                "-ntp",
                "-o",
                "-Daether.offline.protocols=file",
                "-s",
                settings,
                "-gs",
                settings));
        command.addAll(List.of(line.split(" ")));
        return exits(code, project, command);
    }

    static String exits(int code, Path folder, List<String> command) throws IOException, InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().remove("MAVEN_ARGS");
        builder.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        builder.environment().put("AWS_ENDPOINT_URL", "http://127.0.0.1:1");
        Process process = builder.start();
        String printed = process.inputReader()
                .lines()
                .filter(text -> !text.matches("\\s+at .*|.*([Cc]hecksum|integrity).*"))
                .collect(Collectors.joining("\n"));
        assertThat(process.waitFor()).as(printed).isEqualTo(code);
        return printed;
    }
}
