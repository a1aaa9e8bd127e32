package io.dynatus.internal.input.item;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dynatus.internal.input.document.Digests;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** An item's size and identity, as DynamoDB sees them. */
public final class Items {

    public static final int MOST_BYTES = 400 * 1024;

    private Items() {}

    /** By AWS's published rules, which call the size of a number approximate. */
    public static long size(Map<String, AttributeValue> item) {
        long size = 0;
        for (Map.Entry<String, AttributeValue> attribute : item.entrySet()) {
            size += size(attribute.getKey()) + size(attribute.getValue());
        }
        return size;
    }

    static long size(AttributeValue value) {
        return switch (value.type()) {
            case S -> size(value.s());
            case N -> numberSize(value.n());
            case B -> value.b().asByteArrayUnsafe().length;
            case SS -> value.ss().stream().mapToLong(Items::size).sum();
            case NS -> value.ns().stream().mapToLong(Items::numberSize).sum();
            case BS ->
                value.bs().stream()
                        .mapToLong(bytes -> bytes.asByteArrayUnsafe().length)
                        .sum();
            case M -> 3 + value.m().size() + size(value.m());
            case L ->
                3 + value.l().size() + value.l().stream().mapToLong(Items::size).sum();
            default -> 1;
        };
    }

    private static long size(String text) {
        return text.getBytes(UTF_8).length;
    }

    private static long numberSize(String number) {
        return (new BigDecimal(number).stripTrailingZeros().precision() + 1L) / 2 + 1;
    }

    /** Whether DynamoDB takes them for the same value. */
    public static boolean same(AttributeValue one, AttributeValue other) {
        return one.equals(other) || canonical(one).equals(canonical(other));
    }

    /** The form in which equal values are equal objects: numbers by value, and sets and maps in one order. */
    public static AttributeValue canonical(AttributeValue value) {
        return switch (value.type()) {
            case N -> AttributeValue.fromN(number(value.n()));
            case SS -> AttributeValue.fromSs(value.ss().stream().sorted().toList());
            case NS ->
                AttributeValue.fromNs(
                        value.ns().stream().map(Items::number).sorted().toList());
            case BS ->
                AttributeValue.fromBs(value.bs().stream()
                        .sorted(Comparator.comparing(SdkBytes::asByteBuffer))
                        .toList());
            case M -> AttributeValue.fromM(canonical(value.m()));
            case L ->
                AttributeValue.fromL(value.l().stream().map(Items::canonical).toList());
            default -> value;
        };
    }

    public static Map<String, AttributeValue> canonical(Map<String, AttributeValue> item) {
        Map<String, AttributeValue> sorted = new TreeMap<>();
        item.forEach((name, value) -> sorted.put(name, canonical(value)));
        return sorted;
    }

    private static String number(String text) {
        return new BigDecimal(text).stripTrailingZeros().toPlainString();
    }

    /** Those of the named attributes that the item has, in canonical form. */
    public static Map<String, AttributeValue> key(Map<String, AttributeValue> item, List<String> names) {
        Map<String, AttributeValue> key = new LinkedHashMap<>();
        for (String name : names) {
            AttributeValue value = item.get(name);
            if (value != null) {
                key.put(name, canonical(value));
            }
        }
        return key;
    }

    /** Sixty-four bits of the item's SHA-256. Copies store sums of these, so the encoding must never change. */
    public static long digest(Map<String, AttributeValue> item) {
        MessageDigest sha = Digests.sha256();
        feed(sha, canonical(item));
        return ByteBuffer.wrap(sha.digest()).getLong();
    }

    private static void feed(MessageDigest sha, Map<String, AttributeValue> members) {
        members.forEach((name, value) -> {
            feed(sha, 'K', name.getBytes(UTF_8));
            feed(sha, value);
        });
    }

    private static void feed(MessageDigest sha, AttributeValue value) {
        switch (value.type()) {
            case S -> feed(sha, 'S', value.s().getBytes(UTF_8));
            case N -> feed(sha, 'N', value.n().getBytes(UTF_8));
            case B -> feed(sha, 'B', value.b().asByteArrayUnsafe());
            case SS -> value.ss().forEach(member -> feed(sha, 's', member.getBytes(UTF_8)));
            case NS -> value.ns().forEach(member -> feed(sha, 'n', member.getBytes(UTF_8)));
            case BS -> value.bs().forEach(member -> feed(sha, 'b', member.asByteArrayUnsafe()));
            case BOOL -> sha.update((byte) (value.bool() ? 'T' : 'F'));
            case M -> {
                sha.update((byte) 'M');
                feed(sha, value.m());
            }
            case L -> {
                sha.update((byte) 'L');
                value.l().forEach(member -> feed(sha, member));
            }
            default -> sha.update((byte) '0');
        }
        sha.update((byte) ';');
    }

    private static void feed(MessageDigest sha, char tag, byte[] bytes) {
        sha.update(ByteBuffer.allocate(5).put((byte) tag).putInt(bytes.length).array());
        sha.update(bytes);
    }
}
