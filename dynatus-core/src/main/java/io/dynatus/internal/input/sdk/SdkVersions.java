package io.dynatus.internal.input.sdk;

import io.dynatus.DynatusException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The versions of the SDK's modules on the classpath, by artifact. A module that does not tell is left out. */
public record SdkVersions(Map<String, String> modules) {
    static final String OLDEST = "2.25.70";
    static final String NEWEST = "2.59.7";

    private static final String DYNAMODB = "dynamodb";
    private static final List<String> MODULES = List.of(
            DYNAMODB,
            "dynamodb-enhanced",
            "sdk-core",
            "aws-core",
            "auth",
            "regions",
            "utils",
            "aws-json-protocol",
            "protocol-core",
            "http-client-spi",
            "http-auth-aws",
            "netty-nio-client",
            "apache-client",
            "apache5-client");

    /** The application's SDK cannot work with Dynatus. */
    public static final class Unusable extends DynatusException {
        private static final long serialVersionUID = 1L;

        private Unusable(String message) {
            super(message);
        }
    }

    public static SdkVersions current() {
        return read(SdkVersions.class.getClassLoader(), MODULES);
    }

    static SdkVersions read(ClassLoader loader, List<String> modules) {
        Map<String, String> found = new LinkedHashMap<>();
        modules.forEach(module -> version(loader, module).ifPresent(version -> found.put(module, version)));
        return new SdkVersions(found);
    }

    private static Optional<String> version(ClassLoader loader, String module) {
        try (InputStream in =
                loader.getResourceAsStream("META-INF/maven/software.amazon.awssdk/" + module + "/pom.properties")) {
            Properties properties = new Properties();
            if (in != null) {
                properties.load(in);
            }
            return Optional.ofNullable(properties.getProperty("version"))
                    .filter(text -> text.matches("\\d+\\.\\d+\\.\\d+"));
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    /** Mixed versions often work, so only an SDK that is too old is refused before it has failed. */
    public static void requireSupported() {
        if (read(SdkVersions.class.getClassLoader(), List.of(DYNAMODB)).isTooOld()) {
            throw new Unusable(current().explanation().orElseThrow());
        }
    }

    /** Whether this failure is one that the SDK's versions can cause. */
    public static boolean mayExplain(@Nullable Throwable thrown) {
        return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
                .limit(50)
                .anyMatch(cause -> cause instanceof Unusable || (cause instanceof LinkageError && namesTheSdk(cause)));
    }

    private static boolean namesTheSdk(Throwable error) {
        return Stream.concat(
                        Stream.of(error.getMessage()),
                        Arrays.stream(error.getStackTrace()).limit(1))
                .anyMatch(text -> String.valueOf(text).replace('/', '.').contains("software.amazon.awssdk"));
    }

    public String dynamoDb() {
        return modules.getOrDefault(DYNAMODB, "of an unknown version");
    }

    private boolean isTooOld() {
        return modules.containsKey(DYNAMODB) && Arrays.compare(numbers(dynamoDb()), numbers(OLDEST)) < 0;
    }

    private static int[] numbers(String version) {
        return Arrays.stream(version.split("\\.")).mapToInt(Integer::parseInt).toArray();
    }

    /** What is wrong with these versions, if anything is. */
    public Optional<String> fault() {
        Map<String, List<String>> byVersion = new LinkedHashMap<>();
        modules.forEach((module, version) ->
                byVersion.computeIfAbsent(version, none -> new ArrayList<>()).add(module));
        String found = byVersion.entrySet().stream()
                .map(each -> each.getKey() + " (" + String.join(", ", each.getValue()) + ")")
                .collect(Collectors.joining(" and "));
        if (isTooOld()) {
            return Optional.of(
                    "Dynatus needs the AWS SDK " + OLDEST + " or later, and the application has " + found + ".");
        }
        return byVersion.size() > 1
                ? Optional.of("The application mixes versions of the AWS SDK: " + found + ".")
                : Optional.empty();
    }

    public static String remedy() {
        return "Import software.amazon.awssdk:bom, at " + OLDEST
                + " or later, and give no module of the SDK a version of its own.";
    }

    public Optional<String> explanation() {
        return fault().map(fault -> fault + " " + remedy());
    }
}
