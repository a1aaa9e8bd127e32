package io.dynatus.internal.data.file;

import io.dynatus.internal.input.document.Node;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Moves a value to another attribute, and never over a different one. */
record RenameStep(String source, String target) implements Step {
    static Step read(Node.Entry entry) {
        return new RenameStep(entry.key(), CopyStep.read(entry).target());
    }

    @Override
    public void apply(Item item) {
        new CopyStep(source, target).apply(item);
        item.remove(source);
    }

    @Override
    public List<String> sources() {
        return List.of(source);
    }

    @Override
    public List<String> writes() {
        return List.of(source, target);
    }

    @Override
    public List<String> replaces() {
        return List.of(source);
    }

    @Override
    public Optional<String> type(Map<String, String> known) {
        return Optional.ofNullable(known.get(source));
    }

    @Override
    public String describe() {
        return "rename " + Names.show(source) + " to " + Names.show(target);
    }

    @Override
    public Object argument() {
        return target;
    }
}
