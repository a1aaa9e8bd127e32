package io.dynatus.internal.data.change;

import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.Pipeline;
import io.dynatus.Resolution;
import io.dynatus.SyncReport;
import io.dynatus.internal.config.Options;
import io.dynatus.internal.config.RunOptions;
import io.dynatus.internal.config.Target;
import io.dynatus.internal.dynamodb.call.Deadline;
import io.dynatus.internal.dynamodb.call.Time;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.tables.sync.Database;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChangePlanTest {
    private static final Deployment SHOP = new Deployment("shop", Map.of("users", List.of("id")));

    private static ChangeSpec change(String id, String order, boolean rerunnable) {
        ChangeBody body = new ChangeBody() {
            @Override
            public boolean isTransactional() {
                return false;
            }

            @Override
            public Attempt prepare(ChangeContext context) {
                throw new AssertionError("Deciding runs nothing.");
            }
        };
        return new ChangeSpec(
                id, order, "example." + id, () -> "1", body, "", Target.DEFAULT_ID, rerunnable, false, List.of());
    }

    /** A row is written as id:order:state. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
        new                          |                 | false |         | RUN
        new, with an answer left on  |                 | false | APPLIED | RUN
        applied                      | x:2:APPLIED     | false | RETRY   | NOTHING
        rolled back                  | x:2:ROLLED_BACK | false |         | RUN
        interrupted, or running      | x:2:STARTED     | false |         | STOP_UNDER_LOCK
        interrupted, and complete    | x:2:STARTED     | false | APPLIED | RECORD_APPLIED
        interrupted, and rerunnable  | x:2:STARTED     | true  | APPLIED | RESUME
        rerunnable, to start over    | x:2:STARTED     | true  | RETRY   | RETRY
        failed                       | x:2:FAILED      | false |         | STOP
        failed, and safe to repeat   | x:2:FAILED      | false | RETRY   | RETRY
        before an applied one        | y:3:APPLIED     | false |         | STOP
        its id may have been edited  | y:2:APPLIED     | false |         | STOP
        its id was edited            | y:2:APPLIED     | false | APPLIED | RECORD_APPLIED
        """)
    void decides(String name, @Nullable String row, boolean rerunnable, @Nullable Resolution answer, Move move) {
        ChangeSpec change = change("x", "2", rerunnable);
        List<Row> rows = Stream.ofNullable(row)
                .map(text -> text.split(":", -1))
                .map(parts -> ChangeRecord.of(change(parts[0], parts[1], false), SHOP.on(ChangeRecord.key(parts[0], 0)))
                        .in(SyncReport.State.valueOf(parts[2]))
                        .row())
                .toList();
        Target target = new Target(
                Target.DEFAULT_ID,
                Pipeline.offline(null),
                Options.DEFAULTS.with(RunOptions.RESOLUTIONS, answer == null ? Map.of() : Map.of("x", answer)));
        ChangeStore store = new ChangeStore(
                Database.open(target, new Deadline(Time.SYSTEM, Duration.ofMinutes(1)), true),
                "shop",
                Map.of("users", Optional.empty()));

        assertThat(new ChangePlan(
                                ChangeRules.of(List.of(change), target, true),
                                store,
                                store.history(rows, List.of(change)),
                                EarlierRuns.NONE)
                        .move(change))
                .isEqualTo(move);
    }
}
