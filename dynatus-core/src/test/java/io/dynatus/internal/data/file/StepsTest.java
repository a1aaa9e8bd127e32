package io.dynatus.internal.data.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dynatus.DynatusException;
import io.dynatus.internal.data.backfill.ItemFailure;
import io.dynatus.internal.data.change.ChangeContext;
import io.dynatus.internal.data.change.ChangeSpec;
import io.dynatus.internal.dynamodb.call.Calls;
import io.dynatus.internal.dynamodb.call.Deadline;
import io.dynatus.internal.dynamodb.call.Pacing;
import io.dynatus.internal.input.document.InvalidInput;
import io.dynatus.internal.input.document.Json;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.fixture.Values;
import io.dynatus.support.Rig;
import io.dynatus.support.Samples;
import java.nio.file.Path;
import java.time.Duration;
import java.util.AbstractMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

class StepsTest {
    private static final List<String> NAMES = List.of("a", "b.c", "size", "#d :e");
    private static final List<Object> VALUES = List.of(1, 2, "1", "2", "x");

    private final Folder folder;

    StepsTest(@TempDir Path path) {
        folder = new Folder(path);
    }

    private static AttributeValue value(String typed) {
        return typed.startsWith("N ")
                ? AttributeValue.fromN(typed.substring(2))
                : AttributeValue.fromS(typed.substring(2));
    }

    @ParameterizedTest
    @CsvSource({
        "number, S 007.50, N 7.5",
        "number, S 12345678901234567890123456789012345678, N 12345678901234567890123456789012345678",
        "string, N 1234567890123456789.0123456789012345678, S 1234567890123456789.0123456789012345678",
        "string, N 1E+3, S 1000",
        "epoch-seconds, S 2024-01-01T02:00:00.9+02:00, N 1704067200",
        "epoch-seconds, S 2024-01-01 02:00:00+0200, N 1704067200",
        "epoch-seconds, S 1704067200, N 1704067200",
        "epoch-seconds, S 9999-12-31T23:59:59Z, N 253402300799",
        "iso-time, N 1704067200, S 2024-01-01T00:00:00Z",
        "iso-time, N -0.25, S 1969-12-31T23:59:59.750Z",
        "iso-time, S 2024-01-01T02:00:00.000+02:00, S 2024-01-01T02:00:00.000+02:00"
    })
    void converts(String form, String from, String to) {
        ChangeSpec spec = folder.steps("convert: {a: " + form + "}");

        assertThat(Folder.apply(spec, Map.of("a", value(from)))).isEqualTo(Map.of("a", value(to)));
        assertThat(Folder.apply(spec, Map.of("a", value(to)))).isEqualTo(Map.of("a", value(to)));
    }

    @ParameterizedTest
    @CsvSource({
        "number, 'S 1,000', is not a number",
        "number, S 123456789012345678901234567890123456789, 38 digits",
        "number, S 1e999, range",
        "epoch-seconds, S 2024-01-01T00:00:00, no zone",
        "epoch-seconds, S 2024-01-01, no zone",
        "epoch-seconds, S 20240101, neither",
        "epoch-seconds, N 1704067200000, milliseconds",
        "iso-time, S 2024-01-01 00:00:00, no zone",
        "iso-time, S 2024-02-30T00:00:00Z, neither"
    })
    void failsTheItemRatherThanGuess(String form, String from, String reason) {
        ChangeSpec spec = folder.steps("convert: {a: " + form + "}");

        assertThatThrownBy(() -> Folder.apply(spec, Map.of("a", value(from))))
                .isInstanceOf(ItemFailure.class)
                .hasMessageContaining(reason)
                .hasMessageNotContaining(from.substring(2));
    }

    @Test
    void looksUpOnlyWhatItNeeds() {
        Set<Object> seen = new HashSet<>();
        Map<String, AttributeValue> item = new AbstractMap<>() {
            @Override
            public @Nullable AttributeValue get(Object name) {
                seen.add(name);
                return name.equals("pk") ? AttributeValue.fromS("USER#1") : null;
            }

            @Override
            public @Nullable AttributeValue put(String name, AttributeValue value) {
                return get(name);
            }

            @Override
            public @Nullable AttributeValue remove(Object name) {
                return get(name);
            }

            @Override
            public Set<Map.Entry<String, AttributeValue>> entrySet() {
                throw new AssertionError("The item was iterated");
            }
        };

        assertThat(Folder.function(folder.spec(Folder.SAMPLE)).apply(item)).isSameAs(item);
        assertThat(seen).contains("pk", "plan", "name", "mail").doesNotContain("displayName", "group");
    }

    /** The model of a step, on texts and integers. It answers whether the item can be changed. */
    private record Model(Map<String, Object> written, Predicate<Map<String, Object>> effect) {}

    private static <T> T any(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static Model always(String step, Object argument, Consumer<Map<String, Object>> effect) {
        return new Model(Map.of(step, argument), item -> {
            effect.accept(item);
            return true;
        });
    }

    private static Model step(Random random) {
        String a = any(NAMES, random);
        String b = any(NAMES.stream().filter(name -> !name.equals(a)).toList(), random);
        Object value = any(VALUES, random);
        Predicate<Map<String, Object>> copy = item -> {
            Object source = item.get(a);
            Object old = source == null ? null : item.putIfAbsent(b, source);
            return old == null || old.equals(source);
        };
        return any(
                List.of(
                        always("default", Map.of(a, value), item -> item.putIfAbsent(a, value)),
                        always("set", Map.of(a, value), item -> item.put(a, value)),
                        always("remove", List.of(a), item -> item.remove(a)),
                        always(
                                "compose",
                                Map.of(b, "<{" + a + "}>"),
                                item -> Optional.ofNullable(item.get(a))
                                        .ifPresent(found -> item.put(b, "<" + found + ">"))),
                        always(
                                "convert",
                                Map.of(a, "string"),
                                item -> item.computeIfPresent(a, (name, old) -> old.toString())),
                        new Model(Map.of("convert", Map.of(a, "number")), item -> {
                            boolean digits = item.getOrDefault(a, 0).toString().matches("\\d");
                            item.computeIfPresent(a, (name, old) -> digits ? Integer.valueOf(old.toString()) : old);
                            return digits;
                        }),
                        new Model(Map.of("copy", Map.of(a, b)), copy),
                        new Model(Map.of("rename", Map.of(a, b)), item -> {
                            boolean copied = copy.test(item);
                            item.remove(a);
                            return copied;
                        })),
                random);
    }

    private static Optional<Map<String, Object>> expected(List<Model> steps, Map<String, Object> item) {
        Map<String, Object> result = new HashMap<>(item);
        if (item.containsKey("skip")) {
            return Optional.of(result);
        }
        if (!steps.stream().allMatch(step -> step.effect().test(result))) {
            return Optional.empty();
        }
        if (!result.equals(item)) {
            result.put("version", (Integer) item.getOrDefault("version", 0) + 1);
        }
        return Optional.of(result);
    }

    private static Map<String, Object> item(int number, Random random) {
        Map<String, Object> item = new HashMap<>(Map.of("pk", "p" + number));
        NAMES.stream().filter(name -> random.nextBoolean()).forEach(name -> item.put(name, any(VALUES, random)));
        item.put(any(List.of("version", "version", "other", "skip"), random), 7);
        return item;
    }

    private static Map<String, AttributeValue> stored(Map<String, Object> item) {
        return Values.attribute(Node.of(item, Place.of("model")), true).m();
    }

    private ChangeSpec spec(List<Model> steps) {
        return folder.spec(Json.write(Map.of(
                "table",
                "users",
                "version-attribute",
                "version",
                "where",
                Map.of("skip", Map.of("exists", false)),
                "steps",
                steps.stream().map(Model::written).toList())));
    }

    @Test
    void agreesWithAModelAndAcceptsOnlyWhatIsSafeToRepeat() {
        Random random = new Random(7);
        int accepted = 0;
        for (int round = 0; round < 400; round++) {
            List<Model> steps =
                    Stream.generate(() -> step(random)).limit(1 + round % 4).toList();
            List<Map<String, Object>> items = IntStream.range(0, 30)
                    .mapToObj(number -> item(number, random))
                    .toList();
            ChangeSpec spec;
            try {
                spec = spec(steps);
            } catch (InvalidInput e) {
                assertThat(e).hasMessageContaining("already changed");
                continue;
            }
            for (Map<String, Object> item : items) {
                Optional<Map<String, Object>> expected = expected(steps, item);
                if (expected.isEmpty()) {
                    assertThatThrownBy(() -> Folder.apply(spec, stored(item))).isInstanceOf(ItemFailure.class);
                } else {
                    assertThat(Folder.apply(spec, stored(item)))
                            .as("%s on %s", spec.body().actions(), item)
                            .isEqualTo(stored(expected.get()));
                    assertThat(expected(steps, expected.get()))
                            .as("%s again on %s", spec.body().actions(), item)
                            .isEqualTo(expected);
                }
            }
            if (++accepted % 60 == 0) {
                onTheEngine(spec, steps, items);
            }
        }
        assertThat(accepted).isBetween(280, 390);
    }

    private static void onTheEngine(ChangeSpec spec, List<Model> steps, List<Map<String, Object>> items) {
        try (Rig rig = Rig.emulator()) {
            rig.given(Folder.USERS);
            rig.put("users", items.stream().map(StepsTest::stored).toList());
            Calls calls = new Calls(rig.wire().client(), new Deadline(rig.time, Duration.ofMinutes(1)), Pacing.none());
            Runnable run = () -> ChangeContext.runAlone(spec, calls, name -> rig.prefix + name);

            if (items.stream().allMatch(item -> expected(steps, item).isPresent())) {
                run.run();
            } else {
                assertThatThrownBy(run::run).isInstanceOf(DynatusException.class);
            }

            assertThat(rig.items("users"))
                    .isEqualTo(Samples.canonical(items.stream()
                            .map(item -> stored(expected(steps, item).orElse(item)))
                            .toList()));
        }
    }
}
