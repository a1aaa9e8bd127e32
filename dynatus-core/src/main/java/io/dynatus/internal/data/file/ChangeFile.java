package io.dynatus.internal.data.file;

import io.dynatus.internal.data.change.ChangeSpec;
import io.dynatus.internal.input.document.Digests;
import io.dynatus.internal.input.document.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** A change file that has passed its checks, with its variables filled in. */
public final class ChangeFile {
    /** What tells one change from another. */
    record Identity(String id, String order, String origin, String checksum) {}

    /** What may be edited after the change is applied. */
    record Options(String author, boolean background, List<String> overtakes, OptionalInt capacity) {}

    private final Identity identity;
    private final Options options;
    private final Edit edit;

    ChangeFile(Identity identity, Options options, Edit edit) {
        this.identity = identity;
        this.options = options;
        this.edit = edit;
    }

    String order() {
        return identity.order();
    }

    public ChangeSpec spec(String targetId) {
        return new ChangeSpec(
                identity.id(),
                identity.order(),
                identity.origin(),
                () -> identity.checksum() + "-" + Digests.text(Json.write(edit.save()), 16),
                new FileBody(edit, options.capacity(), Optional.of(identity.checksum())),
                options.author(),
                targetId,
                true,
                options.background(),
                options.overtakes());
    }

    /** Plain JSON values, which {@link ChangeFiles#restore} reads. */
    public Map<String, Object> save() {
        Map<String, Object> saved = new LinkedHashMap<>();
        saved.put("id", identity.id());
        saved.put("order", identity.order());
        saved.put("origin", identity.origin());
        saved.put("checksum", identity.checksum());
        saved.put("author", options.author());
        saved.put("background", options.background());
        saved.put("overtakes", options.overtakes());
        options.capacity().ifPresent(units -> saved.put("capacity-per-second", units));
        saved.putAll(edit.save());
        return saved;
    }
}
