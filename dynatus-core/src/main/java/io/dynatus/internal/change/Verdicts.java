package io.dynatus.internal.change;

import io.dynatus.Resolution;
import io.dynatus.internal.files.Spelling;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The verdicts given as properties, for the changes with these ids. */
record Verdicts(Map<String, Resolution> given, List<String> ids) {

    Optional<Resolution> on(ChangeRecord known) {
        return find(known.id(), Resolution.APPLIED, known).or(() -> find(known.retryKey(), Resolution.RETRY, known));
    }

    /** An environment variable carries neither letter case nor punctuation, so those count only where two ids are alike. */
    private Optional<Resolution> find(String wanted, Resolution resolution, ChangeRecord known) {
        boolean ambiguous = ids.stream().anyMatch(id -> !id.equals(known.id()) && isAlike(id, wanted));
        return given.entrySet().stream()
                .filter(entry -> ambiguous ? entry.getKey().equals(wanted) : isAlike(entry.getKey(), wanted))
                .map(Map.Entry::getValue)
                .filter(resolution::equals)
                .findFirst();
    }

    boolean confirms(ChangeRecord known) {
        return find(known.id(), Resolution.APPLIED, known).isPresent();
    }

    List<String> unknown() {
        return given.keySet().stream()
                .filter(key ->
                        ids.stream().noneMatch(id -> isAlike(id, key) || isAlike(id, key.replaceFirst("\\.\\d+$", ""))))
                .toList();
    }

    private static boolean isAlike(String a, String b) {
        return Spelling.bare(a).equals(Spelling.bare(b));
    }
}
