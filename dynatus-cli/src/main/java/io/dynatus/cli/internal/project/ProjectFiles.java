package io.dynatus.cli.internal.project;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Enumeration;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.DescriptiveResource;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.io.support.SpringFactoriesLoader;
import org.springframework.util.ResourceUtils;

/** The files that the application would see from its folder. It opens no other address, and loads none of its classes. */
final class ProjectFiles implements ResourceLoader, AutoCloseable {
    private static final ClassLoader FACTORIES = new ClassLoader(ProjectFiles.class.getClassLoader()) {
        @Override
        public Enumeration<URL> getResources(String name) throws IOException {
            return super.getResources(
                    name.equals(SpringFactoriesLoader.FACTORIES_RESOURCE_LOCATION)
                            ? "io/dynatus/cli/internal/project/config.factories"
                            : name);
        }
    };

    final Path root;

    /** The locations that were asked for and left out. */
    final Set<String> unread = new LinkedHashSet<>();

    private final Set<Resource> asked = new HashSet<>();
    private final URLClassLoader classpath;

    /** Of two resources with one name, that in the earlier folder or jar counts. */
    ProjectFiles(Path root, List<Path> classpath) {
        this.root = root;
        this.classpath = new URLClassLoader(
                classpath.stream().map(ProjectClassLoader::url).toArray(URL[]::new), null);
    }

    @Override
    public Resource getResource(String location) {
        Resource resource = find(location);
        asked.add(resource);
        return resource;
    }

    private Resource find(String location) {
        if (location.startsWith(ResourceUtils.FILE_URL_PREFIX)) {
            try {
                return new FileSystemResource(
                        root.resolve(ResourceUtils.getFile(location).toPath())
                                .normalize()
                                .toFile());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        if (!location.startsWith(CLASSPATH_URL_PREFIX) && ResourceUtils.isUrl(location)) {
            unread.add(location);
            return new DescriptiveResource("an address");
        }
        return new Source(location.replaceFirst("^classpath:", ""), classpath);
    }

    /** Whether Spring Boot looked for a file of this profile, and found one. */
    boolean hasFileOf(String profile) {
        return asked.stream()
                .anyMatch(file -> (file.getFilename() + ".").contains("-" + profile + ".") && file.exists());
    }

    boolean hasClass(String name) {
        return classpath.findResource(name.replace('.', '/') + ".class") != null;
    }

    @Override
    public ClassLoader getClassLoader() {
        return FACTORIES;
    }

    @Override
    public void close() throws IOException {
        classpath.close();
    }

    /** A resource that the build may not have filtered yet. */
    private static final class Source extends ClassPathResource {
        Source(String path, ClassLoader loader) {
            super(path, loader);
        }

        /** A value such as {@code @version@} is no YAML until it is filled in, or quoted. */
        @Override
        public InputStream getInputStream() throws IOException {
            if (!Objects.toString(getFilename(), "").matches(".*\\.ya?ml")) {
                return super.getInputStream();
            }
            try (InputStream bytes = super.getInputStream()) {
                return new ByteArrayInputStream(new String(bytes.readAllBytes(), StandardCharsets.ISO_8859_1)
                        .replaceAll("(?m)([:-][ \\t]+)(@[\\w.-]+@[^'\\r\\n]*?)(?=[ \\t]+#|[ \\t]*$)", "$1'$2'")
                        .getBytes(StandardCharsets.ISO_8859_1));
            }
        }
    }
}
