package io.dynatus.internal.input.terraform;

import io.dynatus.internal.input.document.Place;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A block of HCL, or a whole file. */
record Block(String type, List<String> labels, Map<String, Expression> attributes, List<Block> blocks, Place place) {
    String label(int index) {
        if (index >= labels.size()) {
            throw place.error("This " + type + " block lacks a label. Add it.");
        }
        return labels.get(index);
    }

    Stream<Block> blocks(String wanted) {
        return blocks.stream().filter(block -> block.type.equals(wanted));
    }

    Optional<Expression> attribute(String name) {
        return Optional.ofNullable(attributes.get(name));
    }

    /** What an override file makes of it: each attribute, and each kind of nested block, is replaced. */
    Block overriddenBy(Block other) {
        Map<String, Expression> merged = new LinkedHashMap<>(attributes);
        merged.putAll(other.attributes);
        return new Block(
                type,
                labels,
                merged,
                Stream.concat(
                                blocks.stream()
                                        .filter(block -> other.blocks.stream()
                                                .noneMatch(each -> each.kind().equals(block.kind()))),
                                other.blocks.stream())
                        .toList(),
                place);
    }

    /** A dynamic block is of the kind that it makes. */
    String kind() {
        return type.equals("dynamic") ? label(0) : type;
    }
}
