package io.dynatus.internal.data.file;

import io.dynatus.internal.input.document.Node;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Removes an attribute. */
record RemoveStep(String target) implements Step {
    static Step read(Node.Entry entry) {
        return new RemoveStep(entry.key());
    }

    @Override
    public void apply(Item item) {
        item.remove(target);
    }

    @Override
    public List<String> replaces() {
        return List.of(target);
    }

    @Override
    public Optional<String> type(Map<String, String> known) {
        return Optional.empty();
    }

    @Override
    public String describe() {
        return "remove " + Names.show(target);
    }

    @Override
    public Object argument() {
        return target;
    }
}
