package io.dynatus.internal.data.backfill;

import io.dynatus.internal.input.document.Digests;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;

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
        for (Deque<String> next = new ArrayDeque<>(seen); !next.isEmpty() && digests.size() < MOST_CLASSES; ) {
            String name = next.remove();
            URL file = loader.getResource(name + ".class");
            if (file != null && file.toString().startsWith(root)) {
                try (InputStream in = file.openStream()) {
                    byte[] bytes = in.readAllBytes();
                    digests.put(name, Digests.text(new String(bytes, StandardCharsets.ISO_8859_1), 16));
                    classesUsed(bytes).stream()
                            .filter(used -> !used.startsWith("java/") && seen.add(used))
                            .forEach(next::add);
                } catch (IOException unreadable) {
                    // Code that cannot be told is never the same code.
                    return UUID.randomUUID().toString();
                }
            }
        }
        return Digests.text(digests.toString(), 16);
    }

    /** From the constant pool, as section 4.4 of the JVM specification lays it out. */
    private static List<String> classesUsed(byte[] classFile) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(classFile));
        in.skipNBytes(8);
        String[] texts = new String[in.readUnsignedShort()];
        List<Integer> classes = new ArrayList<>();
        int index = 1;
        while (index < texts.length) {
            int tag = in.readUnsignedByte();
            switch (tag) {
                case 1 -> texts[index] = in.readUTF();
                case 7 -> classes.add(in.readUnsignedShort());
                case 8, 16, 19, 20 -> in.skipNBytes(2);
                case 15 -> in.skipNBytes(3);
                case 5, 6 -> in.skipNBytes(8);
                default -> in.skipNBytes(4);
            }
            index += tag == 5 || tag == 6 ? 2 : 1;
        }
        return classes.stream().map(at -> texts[at]).toList();
    }
}
