package io.dynatus.internal.input.terraform;

import io.dynatus.internal.input.document.Place;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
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

    /** As in {@code aws}, or {@code aws.west} for a provider with an alias. */
    String address() {
        return String.join(".", labels)
                + (type.equals("provider") && attributes.get("alias") instanceof Expression.Literal alias
                        ? "." + alias.value().text()
                        : "");
    }

    boolean isSameObject(Block other) {
        return type.equals(other.type) && address().equals(other.address());
    }

    /** What an override file makes of it: each attribute, and each kind of nested block but lifecycle, is replaced. */
    Block overriddenBy(Block other) {
        // A file of JSON gives as an attribute what is a block in HCL.
        Set<String> replaced = new HashSet<>(other.attributes.keySet());
        other.blocks.forEach(block -> replaced.add(block.kind()));
        Map<String, Expression> merged = new LinkedHashMap<>(attributes);
        merged.keySet().removeAll(replaced);
        merged.putAll(other.attributes);
        Stream<Block> added = other.blocks.stream()
                .map(block -> block.type.equals("lifecycle")
                        ? blocks("lifecycle")
                                .findFirst()
                                .map(base -> base.lifecycleOverriddenBy(block))
                                .orElse(block)
                        : block);
        return new Block(
                type,
                labels,
                merged,
                Stream.concat(blocks.stream().filter(block -> !replaced.contains(block.kind())), added)
                        .toList(),
                place);
    }

    /** Of its arguments only ignore_changes matters here. An empty list does not replace it, and nothing replaces all. */
    private Block lifecycleOverriddenBy(Block other) {
        Set<String> own = ignoredChanges();
        return own.contains("all") || other.ignoredChanges().isEmpty() ? this : other;
    }

    /** Of a lifecycle block. */
    Set<String> ignoredChanges() {
        return attribute("ignore_changes").stream()
                .flatMap(changes -> changes instanceof Expression.Call list
                                && list.function().equals(Expression.Call.LIST)
                        ? list.arguments().stream()
                        : Stream.of(changes))
                .map(Block::path)
                .collect(Collectors.toSet());
    }

    /** A reference that is not evaluated, with dots between its names. */
    static String path(Expression expression) {
        Deque<String> names = new ArrayDeque<>();
        Expression root = expression;
        for (; root instanceof Expression.Member member; root = member.owner()) {
            names.push(
                    member.key() instanceof Expression.Literal key ? key.value().text() : "");
        }
        names.push(
                root instanceof Expression.Name name
                        ? name.name()
                        : root instanceof Expression.Literal text
                                ? text.value().text().replaceAll("\\[\"?", ".").replaceAll("\"?]", "")
                                : "");
        return String.join(".", names);
    }

    /** A dynamic block is of the kind that it makes. */
    String kind() {
        return type.equals("dynamic") ? label(0) : type;
    }
}
