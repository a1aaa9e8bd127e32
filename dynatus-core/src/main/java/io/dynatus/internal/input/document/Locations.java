package io.dynatus.internal.input.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLDecoder;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the files at a {@code classpath:} or {@code file:} location: a file, a folder (recursively) or a pattern. */
public final class Locations {

    private static final Pattern WILDCARD = Pattern.compile("\\*\\*/|\\*\\*|\\*|\\?");

    private static final Map<ClassLoader, List<Path>> WITHOUT_FOLDERS =
            Collections.synchronizedMap(new WeakHashMap<>());

    private final ClassLoader loader;
    private final Pattern extensions;

    /** Folders yield only files with one of these extensions, given as a regular expression. */
    public Locations(ClassLoader loader, String extensions) {
        this.loader = loader;
        this.extensions = Pattern.compile("(?is).*\\.(" + extensions + ")");
    }

    public static ClassLoader defaultLoader() {
        return Objects.requireNonNullElse(
                Thread.currentThread().getContextClassLoader(), Locations.class.getClassLoader());
    }

    /** The files at the location, by name. One with no prefix is on the classpath. */
    public List<Source> find(String location) {
        String given = location.strip();
        boolean onDisk = given.startsWith("file:");
        String path =
                given.replaceFirst("^(file:(//(?=/))?|classpath\\*?:)", "").replace('\\', '/');
        if (!onDisk && path.contains(":")) {
            throw Place.of(given).error("A location must start with classpath: or file:.");
        }
        Matcher wildcard = WILDCARD.matcher(path);
        boolean isPattern = wildcard.find();
        String base = isPattern ? path.substring(0, path.lastIndexOf('/', wildcard.start()) + 1) : path;
        Pattern wanted = isPattern ? glob(path.substring(base.length())) : extensions;
        List<Source> found = new ArrayList<>();
        try {
            if (onDisk) {
                Path root = onDisk(base);
                fromDisk(root, root.toString().replace(File.separatorChar, '/'), wanted, found);
            } else {
                fromClasspath(base.replaceAll("^(\\.?/)+|/+$", ""), wanted, found);
            }
        } catch (IOException | UncheckedIOException | URISyntaxException | InvalidPathException e) {
            throw Place.of(given).error("The location cannot be read: " + e);
        }
        found.sort(Comparator.comparing(Source::name));
        return found;
    }

    /** Takes a path as typed, or else as a URL that escapes its spaces. */
    private static Path onDisk(String text) {
        String path = File.separatorChar == '\\' ? text.replaceFirst("^/(?=\\w:)", "") : text;
        boolean escaped = !Files.exists(Path.of(path)) && path.matches("([^%]*+%\\p{XDigit}{2})++[^%]*");
        return Path.of(escaped ? URLDecoder.decode(path.replace("+", "%2B"), UTF_8) : path);
    }

    private void fromClasspath(String base, Pattern wanted, List<Source> found) throws IOException, URISyntaxException {
        for (URL url : Collections.list(loader.getResources(base))) {
            if (url.getProtocol().equals("file")) {
                fromDisk(onDisk(url.getPath()), base, wanted, found);
            } else if (url.openConnection() instanceof JarURLConnection jar) {
                jar.setUseCaches(false);
                try (JarFile file = jar.getJarFile()) {
                    fromJar(file, Objects.toString(jar.getEntryName(), ""), base, url, wanted, found);
                }
            } else {
                fromDisk(Path.of(url.toURI()), base, wanted, found);
            }
        }
        if (!base.isEmpty()) {
            fromJarsWithoutFolders(base, wanted, found);
        }
    }

    /** A class loader does not find a folder in a jar that was packed without entries for its folders. */
    private void fromJarsWithoutFolders(String base, Pattern wanted, List<Source> found) throws IOException {
        for (Path jar : WITHOUT_FOLDERS.computeIfAbsent(loader, Locations::jarsWithoutFolders)) {
            try (JarFile file = new JarFile(jar.toFile(), false)) {
                if (file.getEntry(base) == null) {
                    URL folder = URI.create("jar:" + jar.toUri() + "!/" + JarredFile.escape(base))
                            .toURL();
                    fromJar(file, base, base, folder, wanted, found);
                }
            }
        }
    }

    private static List<Path> jarsWithoutFolders(ClassLoader loader) {
        Set<Path> jars = new LinkedHashSet<>();
        for (ClassLoader each = loader; each != null; each = each.getParent()) {
            if (each instanceof URLClassLoader urls) {
                Arrays.stream(urls.getURLs())
                        .filter(url -> url.getProtocol().equals("file"))
                        .forEach(url -> jars.add(onDisk(url.getPath())));
            } else if (each == ClassLoader.getSystemClassLoader()) {
                Pattern.compile(File.pathSeparator)
                        .splitAsStream(System.getProperty("java.class.path", ""))
                        .forEach(entry -> jars.add(Path.of(entry)));
            }
        }
        return jars.stream().filter(Locations::lacksFolders).toList();
    }

    private static boolean lacksFolders(Path path) {
        try (JarFile jar = new JarFile(path.toFile(), false)) {
            return jar.stream()
                    .limit(50)
                    .filter(entry -> !entry.getName().startsWith("META-INF/"))
                    .noneMatch(JarEntry::isDirectory);
        } catch (IOException notAJar) {
            return false;
        }
    }

    private static void fromJar(JarFile jar, String entry, String name, URL url, Pattern wanted, List<Source> found) {
        String folder = entry.isEmpty() || entry.endsWith("/") ? entry : entry + "/";
        String folderUrl = url.toString().replaceFirst("/?$", "/");
        for (JarEntry each : Collections.list(jar.entries())) {
            if (each.isDirectory()) {
                continue;
            }
            if (each.getName().equals(entry)) {
                found.add(inJar(name, url, url.toString()));
            } else if (each.getName().startsWith(folder)) {
                String relative = each.getName().substring(folder.length());
                if (accepts(relative, wanted)) {
                    found.add(inJar(join(name, relative), url, folderUrl + JarredFile.escape(relative)));
                }
            }
        }
    }

    private static Source inJar(String name, URL context, String url) {
        return new JarredFile(name, context, url).source();
    }

    private static void fromDisk(Path root, String name, Pattern wanted, List<Source> found) throws IOException {
        if (Files.isRegularFile(root)) {
            found.add(onDisk(name, root));
        } else if (Files.isDirectory(root)) {
            try (Stream<Path> files = Files.walk(root, FileVisitOption.FOLLOW_LINKS)) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    String relative = root.relativize(file).toString().replace(File.separatorChar, '/');
                    if (accepts(relative, wanted)) {
                        found.add(onDisk(join(name, relative), file));
                    }
                }
            }
        }
    }

    private static Source onDisk(String name, Path file) {
        return new DiskFile(name, file).source();
    }

    /** Hidden names are editors' leftovers, or the second copy of each file that a Kubernetes volume holds. */
    private static boolean accepts(String relative, Pattern wanted) {
        return !relative.startsWith(".")
                && !relative.contains("/.")
                && wanted.matcher(relative).matches();
    }

    private static String join(String folder, String relative) {
        return folder.isEmpty() ? relative : folder + "/" + relative;
    }

    /** A pattern that leaves the extension open, such as {@code dynamo/**}, still takes only known ones. */
    private Pattern glob(String pattern) {
        StringBuilder regex = new StringBuilder();
        Matcher wildcard = WILDCARD.matcher(pattern);
        int done = 0;
        while (wildcard.find()) {
            regex.append(Pattern.quote(pattern.substring(done, wildcard.start())));
            regex.append(
                    switch (wildcard.group()) {
                        case "**/" -> "(.*/)?";
                        case "**" -> ".*";
                        case "*" -> "[^/]*";
                        default -> "[^/]";
                    });
            done = wildcard.end();
        }
        regex.append(Pattern.quote(pattern.substring(done))).append(pattern.endsWith("/") ? ".*" : "");
        String known = pattern.endsWith("*") || pattern.endsWith("/") ? "(?=" + extensions.pattern() + "$)" : "";
        return Pattern.compile(known + regex, Pattern.CASE_INSENSITIVE);
    }
}
