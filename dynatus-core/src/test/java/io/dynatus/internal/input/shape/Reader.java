package io.dynatus.internal.input.shape;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.document.InvalidInput;
import io.dynatus.internal.input.document.Neighbours;
import io.dynatus.internal.input.document.Source;
import io.dynatus.internal.input.template.Inputs;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads definitions without a client. */
final class Reader {
    private Reader() {}

    static Source source(String name, byte[] bytes) {
        Source alone = new Source(name, name, () -> new ByteArrayInputStream(bytes));
        return new Source(name, name, alone.opener(), new Neighbours() {
            @Override
            public Optional<Source> file(String path) {
                return Optional.empty();
            }

            @Override
            public List<Source> folder(String path) {
                return path.equals(".") ? List.of(alone) : List.of();
            }
        });
    }

    static List<TableSpec> read(String name, byte[] bytes, Map<String, String> placeholders) {
        Definitions definitions = new Definitions(new Inputs(
                placeholders,
                variable -> Optional.ofNullable(
                        Map.of("name", "orders", "from.environment", "outside").get(variable)),
                "us-east-1"));
        definitions.addFile(source(name, bytes));
        return definitions.tables();
    }

    static TableSpec one(String name, String text, Map<String, String> placeholders) {
        List<TableSpec> tables = read(name, text.getBytes(UTF_8), placeholders);
        assertThat(tables).hasSize(1);
        return tables.get(0);
    }

    static String mistakes(String name, String text) {
        Throwable thrown = catchThrowable(() -> read(name, text.getBytes(UTF_8), Map.of()));
        assertThat(thrown).isInstanceOf(InvalidInput.class);
        return thrown.getMessage();
    }

    static List<Path> filesIn(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<Path> shapes() {
        return filesIn(Path.of("src/test/resources/shapes"));
    }
}
