package io.dynatus;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A user must find an error on the page by its words. */
class TroubleshootingPageTest {
    private static final Pattern MESSAGE = Pattern.compile("(?m)^\\| `([^`]+)` \\|");

    @Test
    void everyQuotedMessageIsInTheSource() throws IOException {
        List<String> sources = sources();
        List<String> messages = MESSAGE.matcher(Files.readString(Path.of("../docs/troubleshooting.md")))
                .results()
                .map(row -> row.group(1))
                .toList();

        assertThat(messages).hasSizeGreaterThan(40);
        assertThat(messages.stream()
                        .filter(message ->
                                sources.stream().noneMatch(pattern(message).asPredicate())))
                .isEmpty();
    }

    /** An ellipsis is a value within one statement. */
    private static Pattern pattern(String message) {
        return Pattern.compile(
                Stream.of(message.split(" … ")).map(Pattern::quote).collect(Collectors.joining("[^;]+")));
    }

    /** Without comments, and with adjacent literals joined. */
    private static List<String> sources() throws IOException {
        List<String> sources = new ArrayList<>();
        for (String module : List.of("dynatus-core", "dynatus-spring-boot-starter")) {
            try (Stream<Path> files = Files.walk(Path.of("..", module, "src/main/java"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    sources.add(Files.readString(file)
                            .replaceAll("(?m)^ *(/?\\*|//).*", "")
                            .replaceAll("\"\\s*\\+\\s*\"", ""));
                }
            }
        }
        return sources;
    }
}
