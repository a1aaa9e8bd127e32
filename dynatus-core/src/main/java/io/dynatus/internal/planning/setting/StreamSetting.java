package io.dynatus.internal.planning.setting;

import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.planning.plan.Comparison;
import io.dynatus.internal.planning.plan.Effect;
import io.dynatus.internal.planning.plan.Step;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.StreamSpecification;

/** The table's stream. Its view type changes only by turning it off and on. */
public final class StreamSetting implements Setting {

    private static final String OFF = "disable stream";

    @Override
    public void compare(Comparison c) {
        StreamSpecification declared = c.declared.streamSpecification();
        String wanted = view(declared);
        String live = view(c.table.streamSpecification());
        if (declared == null || Objects.equals(wanted, live)) {
            return;
        }
        if (!c.table.replicas().isEmpty()) {
            c.add(Step.blocked(
                    OFF,
                    "stream: " + Objects.toString(live, "off") + " -> " + Objects.toString(wanted, "off"),
                    "The table has replicas, which depend on its stream. Leave StreamSpecification out."));
            return;
        }
        if (live != null) {
            c.add(Step.call(
                            OFF,
                            Effect.REMOVES,
                            OFF + " (" + live + ")",
                            c.update(update -> update.streamSpecification(s -> s.streamEnabled(false))))
                    .with(Step.Trait.DISCARDS));
        }
        if (wanted != null) {
            c.add(Step.call(
                            "enable stream",
                            Effect.ADDS,
                            "enable stream (" + wanted + ")",
                            c.update(update -> update.streamSpecification(declared)))
                    .after(OFF));
        }
        if (live != null && wanted != null) {
            c.warnings.add(
                    "The stream gets a new ARN, and misses the writes made while it is off. Point its consumers at the new ARN.");
        }
    }

    private static @Nullable String view(@Nullable StreamSpecification stream) {
        return stream != null && Boolean.TRUE.equals(stream.streamEnabled()) ? stream.streamViewTypeAsString() : null;
    }

    @Override
    public TableSpec carryOver(TableSpec next, Comparison c) {
        return c.declared.streamSpecification() != null || view(c.table.streamSpecification()) == null
                ? next
                : next.with(table -> table.streamSpecification(c.table.streamSpecification()));
    }
}
