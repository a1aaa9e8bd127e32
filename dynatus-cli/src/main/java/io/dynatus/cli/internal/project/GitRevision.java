package io.dynatus.cli.internal.project;

import io.dynatus.cli.internal.BuildTool;
import io.dynatus.cli.internal.UserErrorException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/** The files of a git revision that a definition or a setting can be in, in a temporary folder. */
public final class GitRevision implements AutoCloseable {
    private static final Pattern ENTRY = Pattern.compile("(?s)(\\d+) \\w+ (\\p{XDigit}+)\t(.*)");
    /** A shell script may have no extension. */
    private static final Pattern READABLE = Pattern.compile(
            "(?si).*\\.(json|ya?ml|edn|template|tf|tofu|tfvars|sh|bash|properties|env(\\..*)?)|(.*/)?[^./]+");

    private static final String LINK = "120000";
    private static final String SUBMODULE = "160000";
    private static final Pattern TABLE =
            Pattern.compile("(?i)KeySchema|KeyAttributes|AWS::Serverless::SimpleTable|hash_key");

    /** Keeps each byte as one character. */
    private static final Charset BYTES = StandardCharsets.ISO_8859_1;

    public final String name;
    public final Path top;

    /** Where the project's folder is in it. */
    public final Path root;

    /** A build tool needs its own files too, and only it knows which those are: POMs, filters, a profile's trigger. */
    private final boolean allFiles = BuildTool.current().isPresent();

    private final Path project;
    private final List<Path> withTables = new ArrayList<>();

    /** Each with the reason and the remedy. */
    private final Map<Path, String> unread = new LinkedHashMap<>();

    private GitRevision(String name, Path project, Path top, Path root) {
        this.project = project;
        this.name = name;
        this.top = top;
        this.root = root;
    }

    /** Empty if the name is no revision here. */
    public static Optional<GitRevision> of(String name, Path project) throws IOException {
        Optional<String> commit =
                git(project, "rev-parse", "--quiet", "--verify", "--end-of-options", name + "^{commit}");
        if (commit.isEmpty()) {
            return Optional.empty();
        }
        Path top = Files.createTempDirectory("dynatus-revision").toRealPath();
        String prefix = git(project, "rev-parse", "--show-prefix").orElse("").replaceFirst("\r?\n$", "");
        GitRevision revision = new GitRevision(
                name, project, top, top.resolve(new String(prefix.getBytes(BYTES), StandardCharsets.UTF_8)));
        try {
            Map<Path, String> links = new LinkedHashMap<>();
            revision.extract(project, commit.get().strip(), top, links);
            revision.link(links);
            Files.createDirectories(revision.root);
            return Optional.of(revision);
        } catch (IOException | RuntimeException e) {
            revision.close();
            throw e;
        }
    }

    private static Process start(Path folder, String... arguments) throws IOException {
        return new ProcessBuilder(
                        Stream.concat(Stream.of("git"), Stream.of(arguments)).toList())
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    private static Optional<String> git(Path folder, String... arguments) throws IOException {
        Process git = start(folder, arguments);
        try (InputStream out = git.getInputStream()) {
            String text = new String(out.readAllBytes(), BYTES);
            return git.onExit().join().exitValue() == 0 ? Optional.of(text) : Optional.empty();
        }
    }

    /** Writes a commit of the repository that has this folder, and of its submodules. */
    private void extract(Path repository, String commit, Path into, Map<Path, String> links) throws IOException {
        String listing = git(repository, "ls-tree", "-r", "-z", "--full-tree", commit)
                .orElseThrow(() -> new IOException("git cannot list " + name));
        Files.createDirectories(into);
        Process git = start(repository, "cat-file", "--batch");
        try (OutputStream requests = git.getOutputStream();
                InputStream blobs = new BufferedInputStream(git.getInputStream())) {
            for (String line : listing.split("\0", -1)) {
                Matcher entry = ENTRY.matcher(line);
                Path file = entry.matches() ? inside(into, entry.group(3)).orElse(null) : null;
                if (file == null) {
                    continue;
                }
                boolean readable = READABLE.matcher(entry.group(3)).matches();
                if (entry.group(1).equals(SUBMODULE)) {
                    extractSubmodule(entry.group(2), file, links);
                } else if (entry.group(1).equals(LINK) || readable || allFiles) {
                    requests.write((entry.group(2) + "\n").getBytes(StandardCharsets.US_ASCII));
                    requests.flush();
                    byte[] content = content(blobs);
                    String text = new String(content, BYTES);
                    Files.createDirectories(Objects.requireNonNull(file.getParent()));
                    if (entry.group(1).equals(LINK)) {
                        links.put(file, text);
                    } else {
                        Files.write(file, content);
                        if (readable && TABLE.matcher(text).find()) {
                            withTables.add(file);
                        }
                    }
                } else {
                    unread.put(file, "its extension is not that of a definition. Rename it, or compare two checkouts");
                }
            }
        }
    }

    private void extractSubmodule(String commit, Path into, Map<Path, String> links) throws IOException {
        Path checkout = today(into);
        if (checkout.toFile().isDirectory()
                && git(checkout, "cat-file", "-e", commit + "^{commit}").isPresent()) {
            extract(checkout, commit, into, links);
        } else {
            unread.put(into, "it is a submodule whose commit " + commit + " is not here. Fetch that in the submodule");
        }
    }

    /** After the files, so that none is written through a link. */
    private void link(Map<Path, String> links) throws IOException {
        Map<Path, Path> targets = new LinkedHashMap<>();
        links.forEach((link, target) ->
                inside(Objects.requireNonNull(link.getParent()), target).ifPresent(path -> targets.put(link, path)));
        for (Map.Entry<Path, Path> link : targets.entrySet()) {
            Files.createSymbolicLink(link.getKey(), link.getValue());
        }
        links.keySet().stream()
                .filter(link -> !Files.exists(link))
                .forEach(link -> unread.put(
                        link, "it is a link to something that cannot be read from git. Compare two checkouts"));
    }

    /**
     * A path from git in a folder that exists, unless it leads out of the revision or this system cannot have it. A URI
     * takes its bytes as they are, while a text would have to fit the locale.
     */
    private Optional<Path> inside(Path folder, String bytes) {
        StringBuilder uri = new StringBuilder(folder.toUri().toString());
        for (byte each : bytes.getBytes(BYTES)) {
            uri.append(each == '/' ? "/" : "%" + HexFormat.of().toHexDigits(each));
        }
        try {
            return Optional.of(Path.of(URI.create(uri.toString())).normalize())
                    .filter(file -> !bytes.startsWith("/") && file.startsWith(top));
        } catch (IllegalArgumentException illegalName) {
            return Optional.empty();
        }
    }

    /** The same place in the working tree. */
    private Path today(Path file) {
        return project.resolve(root.relativize(file));
    }

    /** Stops if the revision has this file of the working tree, or may have it, in a form that was not read. */
    public void requireRead(Path file) {
        unread.forEach((path, reason) -> {
            if (Path.of(ascii(file.normalize().toString()))
                    .startsWith(ascii(today(path).normalize().toString()))) {
                throw new UserErrorException(
                        name + ":" + top.relativize(path) + " cannot be read, since " + reason + ".");
            }
        });
    }

    /** A name as every locale can have it in a path. */
    public static String ascii(String name) {
        return name.replaceAll("\\P{ASCII}", "_");
    }

    /** The other projects or folders that seem to have had definitions which the working tree no longer has there. */
    public List<String> formerPlaces() {
        return withTables.stream()
                .filter(file -> !Files.exists(today(file)))
                .map(file -> {
                    String path = top.relativize(file).toString().replace('\\', '/');
                    int resources = file.startsWith(root) && !root.equals(top)
                            ? -1
                            : path.indexOf("/" + Project.RESOURCES + "/");
                    return name + ":"
                            + (resources < 0 ? path.replaceFirst("/[^/]*$", "") : path.substring(0, resources));
                })
                .distinct()
                .toList();
    }

    /** Each comes after a line that ends with its size, and before a line break. */
    private byte[] content(InputStream blobs) throws IOException {
        StringBuilder header = new StringBuilder();
        for (int next = blobs.read(); next >= 0 && next != '\n'; next = blobs.read()) {
            header.append((char) next);
        }
        if (!header.toString().matches(".* \\d{1,9}")) {
            throw new IOException("git lacks a file of " + name + ". Fetch that revision in full.");
        }
        byte[] content = blobs.readNBytes(Integer.parseInt(header.substring(header.lastIndexOf(" ") + 1)));
        blobs.skipNBytes(1);
        return content;
    }

    @Override
    public void close() throws IOException {
        FileSystemUtils.deleteRecursively(top);
    }
}
