package io.dynatus.internal.data.file;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** What a step of a change file does with one attribute. */
interface Step {
    void apply(Item item);

    /** The attribute that it gives a value, or removes. */
    String target();

    /** The attributes whose values it takes. */
    default List<String> sources() {
        return List.of();
    }

    /** The attributes that it may change. */
    default List<String> writes() {
        return List.of(target());
    }

    /** The attributes in which nothing stays as an earlier step has left it. */
    default List<String> replaces() {
        return List.of();
    }

    /** The type of the value that it gives its target, if that follows from the known types of attributes. */
    Optional<String> type(Map<String, String> known);

    /** The value that it gives its target, if the file states it. */
    default Optional<AttributeValue> constant() {
        return Optional.empty();
    }

    String describe();

    /** What a file would hold under the attribute's name, in plain JSON values. */
    Object argument();
}
