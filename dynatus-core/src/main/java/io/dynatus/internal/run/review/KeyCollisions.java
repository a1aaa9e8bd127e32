package io.dynatus.internal.run.review;

import io.dynatus.DynatusException;
import io.dynatus.internal.input.item.Items;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** Counts repeated keys. Their digests go to temporary files, of which one at a time is held in memory. */
final class KeyCollisions implements AutoCloseable {
    private static final int PARTS = 128;

    private final Map<Integer, Path> files = new HashMap<>();
    private final Map<Integer, DataOutputStream> streams = new HashMap<>();

    synchronized void add(Map<String, AttributeValue> key) {
        long digest = Items.digest(key);
        int part = Math.floorMod(digest, PARTS);
        try {
            DataOutputStream stream = streams.get(part);
            if (stream == null) {
                Path file = Files.createTempFile("dynatus-keys", null);
                files.put(part, file);
                stream = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)));
                streams.put(part, stream);
            }
            stream.writeLong(digest);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** The items beyond the first of each key. */
    synchronized long count() {
        try {
            for (DataOutputStream stream : streams.values()) {
                stream.flush();
            }
            long repeats = 0;
            for (Path file : files.values()) {
                long[] digests = new long[Math.toIntExact(Files.size(file) / Long.BYTES)];
                try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
                    for (int i = 0; i < digests.length; i++) {
                        digests[i] = in.readLong();
                    }
                }
                Arrays.sort(digests);
                repeats += IntStream.range(1, digests.length)
                        .filter(i -> digests[i] == digests[i - 1])
                        .count();
            }
            return repeats;
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public synchronized void close() {
        try {
            for (DataOutputStream stream : streams.values()) {
                stream.close();
            }
            for (Path file : files.values()) {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private static DynatusException failure(IOException e) {
        return new DynatusException(
                "Counting repeated keys needs 8 bytes an item in the temporary folder. Free some space, or set java.io.tmpdir. "
                        + e,
                e);
    }
}
