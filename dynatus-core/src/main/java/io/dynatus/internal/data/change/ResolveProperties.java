package io.dynatus.internal.data.change;

import io.dynatus.Resolution;
import io.dynatus.internal.input.document.Spelling;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The {@code dynatus.resolve} properties, for the changes with these ids. */
public record ResolveProperties(Map<String, Resolution> given, List<String> ids) {

    private static final int MOST_NUMBER = 100;

    Optional<Resolution> on(ChangeRecord known) {
        return Stream.of(Resolution.APPLIED, Resolution.RETRY)
                .flatMap(resolution -> find(known.key(resolution), resolution, known).stream())
                .findFirst();
    }

    /** All that are given for this change, each as its key and its value. */
    List<String> allFor(ChangeRecord known) {
        return LongStream.rangeClosed(1, given.isEmpty() ? 0 : MOST_NUMBER)
                .mapToObj(number -> ChangeRecord.numbered(known.id(), number))
                .flatMap(key -> Stream.of(Resolution.values())
                        .flatMap(resolution -> find(key, resolution, known).stream())
                        .map(resolution -> key + "=" + Spelling.word(resolution)))
                .toList();
    }

    /** An environment variable carries neither letter case nor punctuation, so those count only where two ids are alike. */
    private Optional<Resolution> find(String wanted, Resolution resolution, ChangeRecord known) {
        boolean ambiguous = ids.stream().anyMatch(id -> !id.equals(known.id()) && Spelling.alike(id, wanted));
        return given.entrySet().stream()
                .filter(entry -> ambiguous ? entry.getKey().equals(wanted) : Spelling.alike(entry.getKey(), wanted))
                .map(Map.Entry::getValue)
                .filter(resolution::equals)
                .findFirst();
    }

    boolean confirms(ChangeRecord known) {
        return find(known.id(), Resolution.APPLIED, known).isPresent();
    }

    List<String> unknown() {
        return given.keySet().stream()
                .filter(key -> ids.stream()
                        .noneMatch(
                                id -> Spelling.alike(id, key) || Spelling.alike(id, key.replaceFirst("\\.\\d+$", ""))))
                .toList();
    }
}
