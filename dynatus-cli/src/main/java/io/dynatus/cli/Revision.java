package io.dynatus.cli;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files of a git revision that a definition or a setting can be in, in a temporary folder. */
final class Revision implements AutoCloseable {
    private static final Pattern BLOB = Pattern.compile("(?si)(\\d+) blob (\\p{XDigit}+)\t(.*)");
    private static final Pattern READABLE =
            Pattern.compile("(?si).*\\.(json|ya?ml|edn|template|tf|tfvars|properties|env(\\..*)?)");
    private static final String LINK = "120000";

    final String name;
    final Path top;

    /** Where the project's folder is in it. */
    final Path root;

    private Revision(String name, Path top, Path root) {
        this.name = name;
        this.top = top;
        this.root = root;
    }

    /** Empty if the name is no revision here. */
    static Optional<Revision> of(String name, Path project) throws IOException {
        Optional<String> commit =
                git(project, "rev-parse", "--quiet", "--verify", "--end-of-options", name + "^{commit}");
        if (commit.isEmpty()) {
            return Optional.empty();
        }
        Path top = Files.createTempDirectory("dynatus-revision").toRealPath();
        Revision revision = new Revision(
                name,
                top,
                top.resolve(
                        git(project, "rev-parse", "--show-prefix").orElse("").strip()));
        try {
            revision.extract(project, commit.get().strip());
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
            String text = new String(out.readAllBytes(), StandardCharsets.UTF_8);
            return git.onExit().join().exitValue() == 0 ? Optional.of(text) : Optional.empty();
        }
    }

    private void extract(Path project, String commit) throws IOException {
        String listing = git(project, "ls-tree", "-r", "-z", "--full-tree", commit)
                .orElseThrow(() -> new IOException("git cannot list " + name));
        Process git = start(project, "cat-file", "--batch");
        Map<Path, String> links = new LinkedHashMap<>();
        try (OutputStream requests = git.getOutputStream();
                InputStream blobs = new BufferedInputStream(git.getInputStream())) {
            for (String entry : listing.split("\0", -1)) {
                Matcher blob = BLOB.matcher(entry);
                if (blob.matches()
                        && (blob.group(1).equals(LINK)
                                || READABLE.matcher(blob.group(3)).matches())
                        && isInside(top.resolve(blob.group(3)))) {
                    requests.write((blob.group(2) + "\n").getBytes(StandardCharsets.US_ASCII));
                    requests.flush();
                    Path file = top.resolve(blob.group(3));
                    byte[] content = content(blobs);
                    Files.createDirectories(Objects.requireNonNull(file.getParent()));
                    if (blob.group(1).equals(LINK)) {
                        links.put(file, new String(content, StandardCharsets.UTF_8));
                    } else {
                        Files.write(file, content);
                    }
                }
            }
        }
        // Last, so that no file is written through one.
        for (Map.Entry<Path, String> link : links.entrySet()) {
            if (isInside(link.getKey().resolveSibling(link.getValue()))) {
                Files.createSymbolicLink(link.getKey(), Path.of(link.getValue()));
            }
        }
    }

    private boolean isInside(Path file) {
        return file.normalize().startsWith(top);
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
        try (Stream<Path> files = Files.walk(top)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
