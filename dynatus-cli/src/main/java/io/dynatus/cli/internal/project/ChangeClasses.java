package io.dynatus.cli.internal.project;

import io.dynatus.change.Change;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.AnnotationVisitor;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;

/** Finds a project's {@code @Change} classes, or signs of them, and runs none of its code. */
final class ChangeClasses {
    private static final String DESCRIPTOR = Type.getDescriptor(Change.class);
    private static final Pattern SOURCE = Pattern.compile("(?s).*\\.(java|kts?|groovy|scala|clj[cs]?|aj)");
    private static final Pattern ANNOTATED =
            Pattern.compile("(?m)^[^*/\"\\n]*@(io\\.dynatus\\.change\\.)?Change\\s*\\(");

    /** Most of the classes in an application's jars, and none is a change. */
    private static final Pattern OF_THE_SDK = Pattern.compile("(software/amazon/awssdk|io/netty)/.*");

    private ChangeClasses() {}

    /** The names of those in these folders and jars. */
    static Set<String> namesIn(List<Path> classpath) {
        Set<String> names = new TreeSet<>();
        for (Path entry : classpath) {
            try {
                if (Files.isRegularFile(entry)) {
                    addFromJar(entry, names);
                } else {
                    for (Path file : filesIn(entry, name -> name.endsWith(".class"))) {
                        addIfChange(Files.readAllBytes(file), names);
                    }
                }
            } catch (IOException e) {
                throw new UncheckedIOException(new IOException(entry + ": " + e.getMessage(), e));
            }
        }
        return names;
    }

    private static void addFromJar(Path jar, Set<String> names) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.getName().endsWith(".class")
                        && !OF_THE_SDK.matcher(entry.getName()).matches()) {
                    try (InputStream bytes = zip.getInputStream(entry)) {
                        addIfChange(bytes.readAllBytes(), names);
                    }
                }
            }
        }
    }

    private static void addIfChange(byte[] bytes, Set<String> names) {
        if (!new String(bytes, StandardCharsets.ISO_8859_1).contains(DESCRIPTOR)) {
            return;
        }
        ClassReader reader = new ClassReader(bytes);
        reader.accept(
                new ClassVisitor(SpringAsmInfo.ASM_VERSION) {
                    @Override
                    public @Nullable AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
                        if (descriptor.equals(DESCRIPTOR)) {
                            names.add(reader.getClassName().replace('/', '.'));
                        }
                        return null;
                    }
                },
                ClassReader.SKIP_CODE);
    }

    /** A loader that hides the project's own annotations, since reading one would initialise the enums in it. */
    static URLClassLoader loader(List<Path> classpath) {
        return new URLClassLoader(
                classpath.stream().map(ProjectClassLoader::url).toArray(URL[]::new),
                ChangeClasses.class.getClassLoader()) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                try (InputStream bytes = getResourceAsStream(name.replace('.', '/') + ".class")) {
                    if (bytes == null || (new ClassReader(bytes).getAccess() & Opcodes.ACC_ANNOTATION) != 0) {
                        throw new ClassNotFoundException(name);
                    }
                } catch (IOException e) {
                    throw new ClassNotFoundException(name, e);
                }
                return super.findClass(name);
            }
        };
    }

    /** A source file that mentions the package of {@code @Change}. */
    static Optional<Path> mention(List<Path> sources) {
        return source(sources, text -> true);
    }

    /** A source file with a change that is not among the compiled ones. */
    static Optional<Path> uncompiled(List<Path> sources, Set<String> compiled) {
        List<Pattern> declarations = compiled.stream()
                .map(name -> name.replaceFirst("\\$$", "").replaceFirst(".*[.$]", ""))
                .map(name -> Pattern.compile("(class|record|object)\\s+`?" + Pattern.quote(name) + "\\b"))
                .toList();
        return source(
                sources,
                text -> ANNOTATED.matcher(text).results().count()
                        > declarations.stream()
                                .filter(declaration -> declaration.matcher(text).find())
                                .count());
    }

    private static Optional<Path> source(List<Path> folders, Predicate<String> wanted) {
        try {
            for (Path folder : folders) {
                for (Path file : filesIn(folder, SOURCE.asMatchPredicate())) {
                    String text = Files.readString(file, StandardCharsets.ISO_8859_1);
                    if (text.contains(Change.class.getPackageName()) && wanted.test(text)) {
                        return Optional.of(file);
                    }
                }
            }
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Path> filesIn(Path folder, Predicate<String> named) throws IOException {
        List<Path> found = new ArrayList<>();
        if (Files.isDirectory(folder)) {
            try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
                files.filter(file -> named.test(file.toString()) && Files.isRegularFile(file))
                        .sorted()
                        .forEach(found::add);
            }
        }
        return found;
    }
}
