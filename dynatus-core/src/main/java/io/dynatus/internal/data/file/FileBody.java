package io.dynatus.internal.data.file;

import io.dynatus.change.Backfill;
import io.dynatus.internal.data.backfill.BackfillContext;
import io.dynatus.internal.data.change.ChangeBody;
import io.dynatus.internal.data.change.ChangeContext;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The work of a change file: one backfill. */
record FileBody(Edit edit, OptionalInt capacity, Optional<String> checksum) implements ChangeBody {
    @Override
    public boolean isTransactional() {
        return false;
    }

    @Override
    public BackfillContext.Kind backfills() {
        return BackfillContext.Kind.CAREFUL;
    }

    @Override
    public boolean isOnlyBackfill() {
        return true;
    }

    @Override
    public List<Action> actions() {
        return edit.actions();
    }

    @Override
    public Attempt prepare(ChangeContext context) {
        Backfill backfill =
                capacity.isPresent() ? context.backfill().capacityPerSecond(capacity.getAsInt()) : context.backfill();
        return new Attempt(() -> backfill.run(edit.table(), edit::apply), Optional.empty());
    }
}
