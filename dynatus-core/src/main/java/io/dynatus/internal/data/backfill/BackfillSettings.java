package io.dynatus.internal.data.backfill;

import io.dynatus.internal.planning.plan.LiveTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.BillingMode;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndexDescription;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** What a change has set on its backfill. */
public record BackfillSettings(OptionalInt capacity, OptionalInt segments) {
    static final BackfillSettings NONE = new BackfillSettings(OptionalInt.empty(), OptionalInt.empty());
    public static final int MOST_BY_DEFAULT = 1_000;

    BackfillSettings withCapacity(int units) {
        if (units < 0) {
            throw new IllegalArgumentException("The capacity per second must be positive, or 0 for no limit.");
        }
        return new BackfillSettings(OptionalInt.of(units), segments);
    }

    BackfillSettings withSegments(int count) {
        if (count < 1 || count > 1_000) {
            throw new IllegalArgumentException("A backfill takes 1 to 1,000 segments.");
        }
        return new BackfillSettings(capacity, OptionalInt.of(count));
    }

    /** 0 is no limit. In the background, the default is half of the lowest capacity that the work could run into. */
    public int unitsPerSecond(boolean background, TableDescription table) {
        if (capacity.isPresent() || !background) {
            return capacity.orElse(0);
        }
        List<@Nullable Long> limits = new ArrayList<>();
        if (LiveTable.of(table).billing() == BillingMode.PROVISIONED) {
            Optional.ofNullable(table.provisionedThroughput())
                    .ifPresent(own -> Collections.addAll(limits, own.readCapacityUnits(), own.writeCapacityUnits()));
            // A throttled index throttles its table's writes.
            table.globalSecondaryIndexes().stream()
                    .map(GlobalSecondaryIndexDescription::provisionedThroughput)
                    .filter(Objects::nonNull)
                    .forEach(index -> limits.add(index.writeCapacityUnits()));
        } else {
            Optional.ofNullable(table.onDemandThroughput())
                    .ifPresent(most ->
                            Collections.addAll(limits, most.maxReadRequestUnits(), most.maxWriteRequestUnits()));
        }
        return (int) limits.stream()
                .filter(Objects::nonNull)
                .filter(units -> units > 0)
                .mapToLong(units -> Math.max(1, units / 2))
                .reduce(MOST_BY_DEFAULT, Math::min);
    }
}
