package io.dynatus.internal.dynamodb.history;

import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** A row of the history table. Every release must read the rows of every earlier one: see docs/internals.md. */
public record Row(Map<String, AttributeValue> item) {

    public static final String PARTITION = "pk";
    public static final String SORT = "sk";
    static final int FORMAT = 1;

    public static Row of(String partition, String sort) {
        return new Row(Map.of()).with(PARTITION, partition).with(SORT, sort).with("format", FORMAT);
    }

    public Row with(String name, String text) {
        return with(name, AttributeValue.fromS(text));
    }

    public Row with(String name, long number) {
        return with(name, AttributeValue.fromN(Long.toString(number)));
    }

    public Row with(String name, boolean flag) {
        return with(name, AttributeValue.fromBool(flag));
    }

    public Row with(String name, List<String> texts) {
        return with(
                name,
                AttributeValue.fromL(texts.stream().map(AttributeValue::fromS).toList()));
    }

    public Row with(String name, AttributeValue value) {
        Map<String, AttributeValue> changed = new HashMap<>(item);
        changed.put(name, value);
        return new Row(changed);
    }

    public Row without(List<String> names) {
        Map<String, AttributeValue> changed = new HashMap<>(item);
        names.forEach(changed::remove);
        return new Row(changed);
    }

    /** Stamped with the time and this host, which are for people and for estimates. */
    public Row stamped() {
        return with("time", Instant.ofEpochMilli(System.currentTimeMillis()).toString())
                .with("host", Host.NAME);
    }

    public Optional<Instant> time() {
        try {
            return find("time").map(Instant::parse);
        } catch (DateTimeParseException editedByHand) {
            return Optional.empty();
        }
    }

    public Optional<String> find(String name) {
        return Optional.ofNullable(item.get(name)).map(AttributeValue::s);
    }

    public String text(String name) {
        return find(name).orElse("");
    }

    public List<String> texts(String name) {
        AttributeValue value = item.get(name);
        return value == null
                ? List.of()
                : value.l().stream()
                        .map(AttributeValue::s)
                        .filter(Objects::nonNull)
                        .toList();
    }

    public OptionalLong number(String name) {
        AttributeValue value = item.get(name);
        return value == null || value.n() == null
                ? OptionalLong.empty()
                : OptionalLong.of(new BigDecimal(value.n()).longValue());
    }

    public boolean flag(String name) {
        AttributeValue value = item.get(name);
        return value != null && Boolean.TRUE.equals(value.bool());
    }

    /** Whether a later release wrote it in a format that this one does not know. */
    public boolean isTooNew() {
        return number("format").orElse(FORMAT) > FORMAT;
    }

    public Map<String, AttributeValue> key() {
        return Map.of(PARTITION, AttributeValue.fromS(text(PARTITION)), SORT, AttributeValue.fromS(text(SORT)));
    }

    /** Looked up at the first write, since it can be slow. */
    private static final class Host {
        static final String NAME = name();

        private static String name() {
            String given = Objects.toString(System.getenv("HOSTNAME"), System.getenv("COMPUTERNAME"));
            try {
                return given != null ? given : InetAddress.getLocalHost().getHostName();
            } catch (UnknownHostException e) {
                return "unknown";
            }
        }
    }
}
