package io.dynatus.internal.data.file;

import io.dynatus.internal.data.backfill.ItemFailure;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.item.Items;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Copies a value to another attribute, and never over a different one. */
record CopyStep(String source, String target) implements Step {
    static CopyStep read(Node.Entry entry) {
        String target = Names.read(entry.value());
        if (target.equals(entry.key())) {
            throw entry.value().error("The old and the new name are the same. Write them as {old: new}.");
        }
        return new CopyStep(entry.key(), target);
    }

    @Override
    public void apply(Item item) {
        item.get(source).ifPresent(value -> {
            if (item.get(target).filter(other -> !Items.same(value, other)).isPresent()) {
                throw new ItemFailure(
                        Names.show(target) + " already has a value that differs from " + Names.show(source));
            }
            item.put(target, value);
        });
    }

    @Override
    public List<String> sources() {
        return List.of(source);
    }

    @Override
    public Optional<String> type(Map<String, String> known) {
        return Optional.ofNullable(known.get(source));
    }

    @Override
    public String describe() {
        return "copy " + Names.show(source) + " to " + Names.show(target);
    }

    @Override
    public Object argument() {
        return target;
    }
}
