package io.dynatus;

import static io.dynatus.support.Samples.item;
import static io.dynatus.support.Samples.users;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.change.Apply;
import io.dynatus.change.Backfill;
import io.dynatus.change.Change;
import io.dynatus.support.Rig;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

class DryRunTest {
    @AutoClose
    final Rig rig = Rig.emulator();

    @Change(id = "parse", order = "1", background = true)
    static class Parse {
        @Apply
        void apply(Backfill backfill) {
            backfill.capacityPerSecond(1).run("users", user -> {
                user.computeIfAbsent(
                        "seconds",
                        none -> AttributeValue.fromN(
                                "" + Long.parseLong(user.get("text").s())));
                return user;
            });
        }
    }

    @Change(id = "expire", order = "2")
    static class Expire {
        @Apply
        void apply(Backfill backfill) {
            backfill.run("users", user -> {
                user.computeIfAbsent("expires", none -> user.get("seconds"));
                return user;
            });
        }
    }

    @Change(id = "by-hand", order = "3")
    static class ByHand {
        @Apply
        void apply(Backfill backfill, DynamoDbClient client) {
            throw new AssertionError("It could write.");
        }
    }

    @Test
    void eachChangeIsTriedOnTheResultsOfTheOneBefore() {
        rig.given(users().ttl("expires"));
        long now = Instant.now().getEpochSecond();
        rig.put(
                "users",
                List.of(
                        item("id", "past", "text", "" + (now - 60)),
                        item("id", "future", "text", "" + (now + 9999)),
                        item("id", "bad", "text", "s3cret")));

        try (Pipeline pipeline = rig.builder(users())
                .changes(Parse.class, Expire.class, ByHand.class)
                .buildPipeline()) {
            Pipeline.Review review = pipeline.review().join();
            List<Pipeline.Impact> impacts = review.scan(0, progress -> {}).join();

            assertThat(impacts)
                    .extracting(impact -> impact.items() + " of " + impact.scanned() + " " + impact.description())
                    .containsExactly(
                            "2 of 3 would be changed by parse",
                            "1 of 3 would fail in parse",
                            "2 of 3 would be changed by expire",
                            "0 of 3 would fail in expire",
                            "1 of 3 would expire at once after expire");
            assertThat(impacts.get(0).details())
                    .contains("about 2 write units without indexes, and 4s at 1 units a second");
            assertThat(impacts.toString()).contains("NumberFormatException").doesNotContain("s3cret", "bad");
            assertThat(review.scanWithKeys(0, progress -> {}).join().get(1).keys())
                    .containsExactly("{\"id\":\"bad\"}");
            assertThat(rig.last().writes()).isEmpty();
        }
    }
}
