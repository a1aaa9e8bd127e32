package io.dynatus.internal.input.definition;

import io.dynatus.internal.input.document.Digests;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Names what a definition says, whatever its file's shape and order. The history stores these, so they must not change. */
public final class Fingerprint {
    private Fingerprint() {}

    public static String of(TableSpec spec) {
        Map<String, Object> members = SpecWriter.write(spec);
        members.remove("TableName");
        return Digests.text(canonical("", members), 16);
    }

    private static String canonical(String name, @Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .filter(entry -> !(entry.getValue() instanceof Collection<?> list && list.isEmpty()))
                    .map(entry ->
                            entry.getKey() + ":" + canonical(entry.getKey().toString(), entry.getValue()))
                    .sorted()
                    .collect(Collectors.joining(",", "{", "}"));
        }
        if (value instanceof Collection<?> list) {
            Stream<String> members = list.stream().map(each -> canonical("", each));
            return (name.equals("KeySchema") ? members : members.sorted()).collect(Collectors.joining(",", "[", "]"));
        }
        String text = String.valueOf(value);
        return text.length() + "'" + text;
    }
}
