package io.dynatus.internal.data.backfill;

import io.dynatus.internal.input.document.Digests;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Tells one version of a change's code from another, by its classes and all that they use from the same jar or folder. */
public final class CodeVersion {
    private static final int MOST_CLASSES = 2_000;
    private static final ClassValue<String> KNOWN = new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
            return digest(type);
        }
    };

    private CodeVersion() {}

    public static String of(Class<?> type) {
        return KNOWN.get(type);
    }

    private static String digest(Class<?> type) {
        String own = type.getName().replace('.', '/');
        ClassLoader loader = type.getClassLoader();
        URL home = loader == null ? null : loader.getResource(own + ".class");
        if (loader == null || home == null) {
            return own;
        }
        String root = home.toString().substring(0, Math.max(0, home.toString().length() - (own + ".class").length()));
        Map<String, String> digests = new TreeMap<>();
        Set<String> seen = new HashSet<>(Set.of(own));
        Deque<String> next = new ArrayDeque<>(seen);
        while (!next.isEmpty() && digests.size() < MOST_CLASSES) {
            String name = next.remove();
            URL file = loader.getResource(name + ".class");
            if (file != null && file.toString().startsWith(root)) {
                ClassFile.of(name, loader).ifPresent(found -> {
                    digests.put(name, Digests.text(new String(found.bytes(), StandardCharsets.ISO_8859_1), 16));
                    found.classesUsed().stream()
                            .filter(used -> !used.startsWith("java/") && seen.add(used))
                            .forEach(next::add);
                });
            }
        }
        return Digests.text(digests.toString(), 16);
    }
}
