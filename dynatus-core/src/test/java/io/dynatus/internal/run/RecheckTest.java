package io.dynatus.internal.run;

import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.only;
import static io.dynatus.support.Samples.table;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.Dynatus;
import io.dynatus.Mode;
import io.dynatus.SyncReport;
import io.dynatus.support.Refusals;
import io.dynatus.support.Rig;
import io.dynatus.support.Table;
import io.dynatus.support.Wire;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import software.amazon.awssdk.services.dynamodb.model.DescribeTableRequest;
import software.amazon.awssdk.services.dynamodb.model.ListTagsOfResourceRequest;

class RecheckTest {
    @AutoClose
    private final Rig rig = Rig.aws();

    private static Table production(String name) {
        return table(name, "id:S")
                .index("by-email", "email:S")
                .ttl("expires")
                .recovery(35)
                .tag("team", "a");
    }

    private static Table[] many() {
        return IntStream.range(0, 12).mapToObj(i -> production("table" + i)).toArray(Table[]::new);
    }

    private static SyncReport settled(Dynatus dynatus) {
        while (dynatus.report().orElseThrow().migrated().stream()
                .anyMatch(table -> table.status() == SyncReport.Status.RUNNING)) {
            LockSupport.parkNanos(2_000_000);
        }
        return dynatus.report().orElseThrow();
    }

    private void retag(String name) {
        rig.db.tagResource(tag -> tag.resourceArn(rig.describe(name).tableArn())
                .tags(each -> each.key("team").value("b")));
        rig.time.skip(Duration.ofMinutes(1));
    }

    private Wire throttledOnce() {
        return rig.wire().once(ListTagsOfResourceRequest.class::isInstance, (request, next) -> {
            throw Refusals.of("ThrottlingException", "Rate exceeded");
        });
    }

    @Test
    @Timeout(60)
    void aStartDoesNotWaitForReadsOfWhatIsApplied() {
        rig.given(many());
        rig.time.skip(Duration.ofMinutes(1));
        rig.time.stopAfter(Duration.ZERO);
        Dynatus dynatus = rig.start(rig.builder(many()).waitForRecheck(false));

        SyncReport ready = inSync(dynatus.sync().join());

        assertThat(ready.migrated()).anyMatch(table -> table.status() == SyncReport.Status.RUNNING);
        assertThat(rig.last().calls()).filteredOn("Query"::equals).hasSize(1);
        rig.time.stopAfter(Duration.ofDays(1));
        assertThat(inSync(settled(dynatus)).migrated())
                .allMatch(table -> table.steps().isEmpty());
        assertThat(rig.last().writes()).isEmpty();
    }

    @Test
    @Timeout(60)
    void driftBehindAThrottledReadIsMendedInTheBackground() {
        rig.given(production("users"));
        retag("users");
        rig.time.stopAfter(Duration.ZERO);
        Dynatus dynatus =
                rig.start(rig.builder(throttledOnce(), production("users")).waitForRecheck(false));

        assertThat(only(inSync(dynatus.sync().join())).status()).isEqualTo(SyncReport.Status.RUNNING);

        rig.time.stopAfter(Duration.ofDays(1));
        assertThat(only(settled(dynatus)).steps())
                .extracting(SyncReport.Step::description)
                .containsExactly("tags (team: b -> a)");
    }

    @Test
    @Timeout(60)
    void theBackgroundDoesNotUndoANewerDefinition() {
        rig.given(production("users"));
        CompletableFuture<Boolean> deployed = new CompletableFuture<>();
        Wire wire = throttledOnce().before(Wire.nth(2, DescribeTableRequest.class::isInstance), deployed::join);
        Dynatus old = rig.start(rig.builder(wire, production("users")).waitForRecheck(false));
        old.sync().join();
        rig.given(table("users", "id:S").index("by-email", "email:S").tag("team", "new"));

        deployed.complete(true);

        assertThat(only(settled(old)).warnings()).anyMatch(warning -> warning.contains("left as they are"));
        assertThat(wire.writes()).isEmpty();
    }

    @Test
    void aChangedDefinitionAndAValidationAreCheckedInFull() {
        rig.given(production("users"));
        retag("users");

        assertThat(rig.run(rig.builder(throttledOnce(), production("users"))
                                .waitForRecheck(false)
                                .mode(Mode.VALIDATE))
                        .sync())
                .isFalse();
        assertThat(only(rig.run(rig.builder(throttledOnce(), production("users").tag("x", "y"))
                                .waitForRecheck(false)))
                        .steps())
                .extracting(SyncReport.Step::status)
                .containsExactly(SyncReport.Status.DONE);
    }

    @Test
    void aStepIsFollowedByTheReadsOfWhatItChanged() {
        rig.given(production("users"));

        rig.given(production("users").tag("x", "y"));

        assertThat(rig.last().calls()).containsOnlyOnce("DescribeTimeToLive", "DescribeContinuousBackups");
    }

    @Test
    void aNewTablesSettingsAreReadOnlyOnceTheyAreSet() {
        rig.given(production("users"));

        assertThat(rig.last().calls().indexOf("DescribeTimeToLive"))
                .isGreaterThan(rig.last().calls().indexOf("UpdateTimeToLive"));
    }
}
