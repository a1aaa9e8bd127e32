package io.dynatus.internal.data.file;

import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.document.Problems;
import io.dynatus.internal.input.document.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One item of {@code steps}, with a part for each attribute. No part depends on another, so their order is free. */
record ListedStep(StepKind kind, List<Part> parts) {
    /** A part, with the key and the place that the file gives it. */
    record Part(String key, Step step, Place place) {}

    static ListedStep read(Node node, Problems problems) {
        if (node.entries().size() != 1) {
            throw node.error(
                    "Expected one step, such as default: {plan: free}. Start each with its own dash, and indent its attributes below it.");
        }
        Node.Entry named = node.entries().get(0);
        StepKind kind = Names.choice(StepKind.values(), "step", named.key(), named.place());
        Node attributes = kind == StepKind.REMOVE ? asKeys(named.value()) : named.value();
        List<Part> parts = new ArrayList<>();
        for (Node.Entry entry :
                Names.entries(attributes, "The step names no attributes in the form that it takes. " + kind.usage())) {
            problems.attempt(() -> parts.add(new Part(entry.key(), kind.read(entry), entry.place())));
        }
        checkIndependent(parts, problems);
        parts.sort(Comparator.comparing(Part::key));
        return new ListedStep(kind, parts);
    }

    private static Node asKeys(Node names) {
        return Node.map(
                (names.isScalar() ? List.of(names) : names.items())
                        .stream()
                                .map(name -> Node.Entry.of(Names.read(name), name))
                                .toList(),
                names.place());
    }

    private static void checkIndependent(List<Part> parts, Problems problems) {
        Set<String> read = new HashSet<>();
        Set<String> written = new HashSet<>();
        for (Part part : parts) {
            Step step = part.step();
            Stream.concat(
                            step.writes().stream().filter(name -> read.contains(name) || written.contains(name)),
                            step.sources().stream().filter(written::contains))
                    .findFirst()
                    .ifPresent(name -> problems.add(
                            part.place(),
                            "One part of this step changes " + Names.show(name)
                                    + " and another uses it, and keys have no order. Make them two steps."));
            read.addAll(step.sources());
            written.addAll(step.writes());
        }
    }

    String describe() {
        return parts.stream().map(part -> part.step().describe()).collect(Collectors.joining(", "));
    }

    Map<String, Object> save() {
        Map<String, Object> arguments = new TreeMap<>();
        parts.forEach(part -> arguments.put(part.key(), part.step().argument()));
        return Map.of(Spelling.word(kind), kind == StepKind.REMOVE ? List.copyOf(arguments.keySet()) : arguments);
    }
}
