package io.dynatus.internal.input.sdk;

import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Place;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.SdkField;
import software.amazon.awssdk.core.SdkPojo;
import software.amazon.awssdk.core.protocol.MarshallingType;
import software.amazon.awssdk.core.traits.ListTrait;
import software.amazon.awssdk.utils.builder.SdkBuilder;

/** Turns the SDK's model types into maps and back, through their own marshalling metadata. */
public final class Pojos {
    private Pojos() {}

    /** The members that are set. An empty list counts as not set. */
    public static Map<String, Object> members(SdkPojo pojo) {
        Map<String, Object> members = new LinkedHashMap<>();
        for (SdkField<?> field : pojo.sdkFields()) {
            Object value = field.getValueOrDefault(pojo);
            if (value != null && !(value instanceof List<?> list && list.isEmpty())) {
                members.put(field.memberName(), plain(value));
            }
        }
        return members;
    }

    /** One member, as maps, lists and scalars; null if it is not set or the type has none of that name. */
    public static @Nullable Object member(SdkPojo pojo, String name) {
        return field(pojo, name)
                .map(field -> field.getValueOrDefault(pojo))
                .map(Pojos::plain)
                .orElse(null);
    }

    static Optional<SdkField<?>> field(SdkPojo pojo, String name) {
        return pojo.sdkFields().stream()
                .filter(field -> field.memberName().equals(name))
                .findFirst();
    }

    private static Object plain(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(Pojos::plain).toList();
        }
        return value instanceof SdkPojo pojo ? members(pojo) : value;
    }

    /** Gives the builder those members of the other type that it has too, and returns it. */
    public static <B extends SdkPojo> B fill(B builder, SdkPojo from) {
        members(from).forEach((name, value) -> set(builder, name, Node.of(value, Place.of(""))));
        return builder;
    }

    /** Sets a member from a value that has been checked. Members that the type lacks are left out. */
    static void set(SdkPojo builder, String name, Node value) {
        if (!value.isNull() && !(value.isList() && value.items().isEmpty())) {
            field(builder, name).ifPresent(field -> field.set(builder, typed(field, value)));
        }
    }

    private static Object typed(SdkField<?> field, Node value) {
        MarshallingType<?> type = field.marshallingType();
        if (type == MarshallingType.SDK_POJO) {
            SdkPojo builder = field.constructor().get();
            value.entries().forEach(entry -> set(builder, entry.key(), entry.value()));
            return ((SdkBuilder<?, ?>) builder).build();
        }
        if (type == MarshallingType.LIST) {
            SdkField<?> member = field.getRequiredTrait(ListTrait.class).memberFieldInfo();
            return value.items().stream().map(item -> typed(member, item)).toList();
        }
        if (type == MarshallingType.LONG) {
            return Long.valueOf(value.text());
        }
        if (type == MarshallingType.INTEGER) {
            return Integer.valueOf(value.text());
        }
        return type == MarshallingType.BOOLEAN ? Boolean.valueOf(value.text()) : value.text();
    }
}
