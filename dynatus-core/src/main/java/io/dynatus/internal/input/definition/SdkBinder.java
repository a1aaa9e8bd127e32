package io.dynatus.internal.input.definition;

import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Problems;
import io.dynatus.internal.input.document.Spelling;
import io.dynatus.internal.input.sdk.NewerMember;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.SdkField;
import software.amazon.awssdk.core.SdkPojo;
import software.amazon.awssdk.core.protocol.MarshallingType;
import software.amazon.awssdk.core.traits.ListTrait;
import software.amazon.awssdk.services.dynamodb.model.ApproximateCreationDateTimePrecision;
import software.amazon.awssdk.services.dynamodb.model.BillingMode;
import software.amazon.awssdk.services.dynamodb.model.KeyType;
import software.amazon.awssdk.services.dynamodb.model.ProjectionType;
import software.amazon.awssdk.services.dynamodb.model.SSEType;
import software.amazon.awssdk.services.dynamodb.model.ScalarAttributeType;
import software.amazon.awssdk.services.dynamodb.model.StreamViewType;
import software.amazon.awssdk.services.dynamodb.model.TableClass;
import software.amazon.awssdk.utils.builder.SdkBuilder;

/**
 * Fills the SDK's model types from nodes through their own marshalling metadata, so that whatever the SDK takes can be
 * written in a file. Empty lists and objects count as left out, because DynamoDB refuses them.
 */
public final class SdkBinder {

    /** The metadata does not say which strings are enums. */
    private static final Map<String, Set<?>> ENUMS = Map.ofEntries(
            Map.entry("AttributeType", ScalarAttributeType.knownValues()),
            Map.entry("KeyType", KeyType.knownValues()),
            Map.entry("ProjectionType", ProjectionType.knownValues()),
            Map.entry("BillingMode", BillingMode.knownValues()),
            Map.entry("StreamViewType", StreamViewType.knownValues()),
            Map.entry("SSEType", SSEType.knownValues()),
            Map.entry("TableClass", TableClass.knownValues()),
            Map.entry("ApproximateCreationDateTimePrecision", ApproximateCreationDateTimePrecision.knownValues()));

    private final Problems problems;
    private final IdentityHashMap<Object, Node> origins = new IdentityHashMap<>();

    public SdkBinder(Problems problems) {
        this.problems = problems;
    }

    /** Refuses keys other than these, which may be in any letter case. */
    public static void allowOnly(Node map, List<String> keys) {
        Problems problems = new Problems();
        for (Node.Entry entry : map.entries()) {
            if (keys.stream().noneMatch(entry.key()::equalsIgnoreCase)) {
                problems.add(entry.place(), unknown(entry, keys));
            }
        }
        problems.throwIfAny();
    }

    private static String unknown(Node.Entry entry, List<String> known) {
        return "Unknown key \"" + entry.key() + "\". " + Spelling.advice(entry.key(), known);
    }

    /** The node that a bound object came from. */
    Node origin(Object bound) {
        return Objects.requireNonNull(origins.get(bound));
    }

    /** Binds a map. The keys in {@code others} are known too, and left to the caller. */
    <T> T bind(Node map, String what, SdkBuilder<?, T> builder, String... others) {
        SdkPojo target = (SdkPojo) builder;
        if (!map.isMap()) {
            problems.add(map.place(), what + " must be an object with " + String.join(", ", names(target)) + ".");
        }
        Map<String, Node.Entry> seen = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Node.Entry entry : map.entries()) {
            problems.attempt(() -> {
                Node.Entry earlier = seen.putIfAbsent(entry.key(), entry);
                if (earlier != null) {
                    throw Node.repeated(earlier, entry);
                }
                Optional<NewerMember> lacking = NewerMember.named(entry.key()).filter(member -> !member.isAvailable());
                if (lacking.isPresent()) {
                    if (!isEmpty(entry.value())) {
                        throw entry.place().error(lacking.get().unavailable());
                    }
                } else if (Arrays.stream(others).noneMatch(entry.key()::equalsIgnoreCase)) {
                    SdkField<?> field = field(target, entry, others);
                    Object value = value(field, field.memberName(), entry.value());
                    if (value != null) {
                        field.set(target, value);
                    }
                }
            });
        }
        T bound = builder.build();
        origins.put(bound, map);
        return bound;
    }

    private static SdkField<?> field(SdkPojo target, Node.Entry entry, String[] others) {
        for (SdkField<?> field : target.sdkFields()) {
            if (field.memberName().equalsIgnoreCase(entry.key())) {
                return field;
            }
        }
        List<String> known = new ArrayList<>(names(target));
        known.addAll(List.of(others));
        throw entry.place().error(unknown(entry, known));
    }

    private static List<String> names(SdkPojo target) {
        return target.sdkFields().stream().map(SdkField::memberName).toList();
    }

    private static boolean isEmpty(Node node) {
        return node.isNull()
                || ((node.isMap() || node.isList())
                        && node.entries().isEmpty()
                        && node.items().isEmpty());
    }

    private @Nullable Object value(SdkField<?> field, String name, Node node) {
        MarshallingType<?> type = field.marshallingType();
        if (isEmpty(node)) {
            return null;
        }
        if (type == MarshallingType.SDK_POJO) {
            String[] others =
                    name.equals("GlobalSecondaryIndexes") ? new String[] {TableBinder.INSIGHTS} : new String[0];
            return bind(node, name, (SdkBuilder<?, ?>) field.constructor().get(), others);
        }
        if (type == MarshallingType.LIST) {
            if (!node.isList()) {
                throw node.error(name + " must be a list.");
            }
            SdkField<?> member = field.getRequiredTrait(ListTrait.class).memberFieldInfo();
            List<Object> values = new ArrayList<>();
            for (Node item : node.items()) {
                problems.attempt(
                        () -> Optional.ofNullable(value(member, name, item)).ifPresent(values::add));
            }
            return values.isEmpty() ? null : values;
        }
        if (type == MarshallingType.BOOLEAN) {
            return node.asBoolean(name);
        }
        if (type == MarshallingType.LONG) {
            return whole(name, node, Long.MAX_VALUE);
        }
        if (type == MarshallingType.INTEGER) {
            return (int) whole(name, node, Integer.MAX_VALUE);
        }
        return text(name, node);
    }

    private static long whole(String name, Node node, long most) {
        String digits = node.text().strip();
        if (digits.matches("[-+]?\\d{1,18}(\\.0+)?")) {
            long value = Long.parseLong(digits.replaceFirst("\\..*", ""));
            if (Math.abs(value) <= most && !digits.matches(".*\\.000")) {
                return value;
            }
        }
        throw node.error(name + " must be a whole number in plain digits, such as 5 or 1000.");
    }

    /** Text, or the proper spelling of an enum's value. */
    static String text(String name, Node node) {
        if (!node.isScalar()) {
            throw node.error(name + " must be a text.");
        }
        List<String> known = valuesOf(name);
        if (known.isEmpty()) {
            return node.text();
        }
        return known.stream()
                .filter(node.text().strip()::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> node.error(
                        name + " cannot be \"" + node.text() + "\". " + Spelling.advice(node.text(), known)));
    }

    /** None if the key takes no enum. */
    public static List<String> valuesOf(String key) {
        Set<?> values = ENUMS.get(key);
        return values == null
                ? NewerMember.valuesOf(key)
                : values.stream().map(Object::toString).toList();
    }
}
