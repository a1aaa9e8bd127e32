package io.dynatus.internal.data.backfill;

import io.dynatus.change.Backfill;
import java.util.Map;
import java.util.function.UnaryOperator;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** The backfill that changes get. It gathers their settings, and hands each call of {@code run} to a runner. */
public record Backfills(Runner runner, BackfillSettings settings) implements Backfill {

    /** Does the work of one call, and returns how many items it updated. */
    public interface Runner {
        long run(String table, UnaryOperator<Map<String, AttributeValue>> function, BackfillSettings settings);
    }

    public static Backfill of(Runner runner) {
        return new Backfills(runner, BackfillSettings.NONE);
    }

    public static Backfill in(BackfillContext context) {
        return of(new BackfillRunner(context));
    }

    @Override
    public Backfill capacityPerSecond(int units) {
        return new Backfills(runner, settings.withCapacity(units));
    }

    @Override
    public Backfill segments(int segments) {
        return new Backfills(runner, settings.withSegments(segments));
    }

    @Override
    public long run(String table, UnaryOperator<Map<String, AttributeValue>> function) {
        return runner.run(table, function, settings);
    }
}
