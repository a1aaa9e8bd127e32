package io.dynatus.support;

import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.SyncReport;
import io.dynatus.TableDefinition;
import io.dynatus.internal.input.item.Items;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;

/** Tables, items and checks that many tests use. */
public final class Samples {
    private Samples() {}

    public static Table table(String name, String... keys) {
        return new Table(TableDefinition.of(CreateTableRequest.builder()
                        .tableName(name)
                        .keySchema(Table.schema(keys))
                        .build()))
                .defining(keys);
    }

    public static Table users() {
        return table("users", "id:S");
    }

    /** Names and values in turn. */
    public static Map<String, AttributeValue> item(Object... pairs) {
        Map<String, AttributeValue> item = new HashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            Object value = pairs[i + 1];
            item.put(
                    (String) pairs[i],
                    value instanceof AttributeValue given
                            ? given
                            : value instanceof Number
                                    ? AttributeValue.fromN(value.toString())
                                    : AttributeValue.fromS((String) value));
        }
        return item;
    }

    /** Users with a unique id and email, and an attribute of every type. */
    public static List<Map<String, AttributeValue>> people(int count) {
        SdkBytes bytes = SdkBytes.fromByteArray(new byte[] {0, -1, 10});
        return IntStream.range(0, count)
                .mapToObj(i -> item(
                        "id", "u" + i,
                        "email", "u" + i + "@example.com",
                        "group", i % 3,
                        "big", new BigDecimal("1234567890123456789.0123456789012345678"),
                        "text", "Gr\u00fc\u00dfe \ud83d\ude00",
                        "empty", "",
                        "bytes", AttributeValue.fromB(bytes),
                        "flag", AttributeValue.fromBool(i % 2 == 0),
                        "nothing", AttributeValue.fromNul(true),
                        "texts", AttributeValue.fromSs(List.of("b", "a")),
                        "numbers", AttributeValue.fromNs(List.of("10", "2.50")),
                        "blobs", AttributeValue.fromBs(List.of(bytes)),
                        "list",
                                AttributeValue.fromL(
                                        List.of(AttributeValue.fromL(List.of()), AttributeValue.fromM(Map.of()))),
                        "map", AttributeValue.fromM(item("set", AttributeValue.fromBs(List.of(bytes))))))
                .toList();
    }

    public static Set<Map<String, AttributeValue>> canonical(Collection<Map<String, AttributeValue>> items) {
        return items.stream().map(Items::canonical).collect(Collectors.toSet());
    }

    public static SyncReport inSync(SyncReport report) {
        assertThat(report.sync()).as(report::toJson).isTrue();
        return report;
    }

    /** The error of a run that must have failed. */
    public static String errorOf(SyncReport report) {
        assertThat(report.failed()).as(report::toJson).isTrue();
        assertThat(report.sync()).isFalse();
        return report.error().orElseThrow();
    }

    public static SyncReport.Table only(SyncReport report) {
        assertThat(report.migrated()).as(report::toJson).hasSize(1);
        return report.migrated().get(0);
    }

    public static List<SyncReport.Status> statuses(SyncReport report) {
        return only(report).steps().stream().map(SyncReport.Step::status).toList();
    }

    public static Path write(Path folder, String name, String text) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String definition(String name, String more) {
        return "{\"TableName\": \"" + name
                + "\",\n\"KeySchema\": [{\"AttributeName\": \"id\", \"KeyType\": \"HASH\"}],\n\"AttributeDefinitions\": [{\"AttributeName\": \"id\", \"AttributeType\": \"S\"}]"
                + (more.isEmpty() ? "" : ",\n" + more) + "}";
    }

    /** A JVM on the tests' classpath, with its errors in its output. */
    public static ProcessBuilder jvm(String heap, Class<?> main, String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                heap,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command).redirectErrorStream(true);
    }
}
