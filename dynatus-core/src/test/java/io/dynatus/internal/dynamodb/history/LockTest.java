package io.dynatus.internal.dynamodb.history;

import static io.dynatus.support.Samples.item;
import static io.dynatus.support.Samples.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dynatus.internal.dynamodb.call.Calls;
import io.dynatus.internal.dynamodb.call.Deadline;
import io.dynatus.internal.dynamodb.call.Pacing;
import io.dynatus.internal.dynamodb.call.Stopped;
import io.dynatus.support.Rig;
import io.dynatus.support.Wire;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class LockTest {
    private static final Duration LEASE = Duration.ofSeconds(30);

    @AutoClose
    final Rig rig = Rig.emulator();

    private SharedLock lock(Wire wire, Duration timeout) {
        return new SharedLock(
                new History(
                        new Calls(wire.client(), new Deadline(rig.time, timeout), Pacing.none()),
                        rig.prefix + "dynatus_history"),
                LEASE);
    }

    @Test
    void aLivingOwnerKeepsItForManyLeases() {
        lock(rig.wire(), Duration.ofDays(1)).holding(lease -> {
            assertThatThrownBy(lock(rig.wire(), Duration.ofMinutes(3))::acquire).hasMessageContaining("timeout of 3m");
            lease.renew();
        });
        assertThat(rig.row("lock", "lock")).isEmpty();
    }

    @Test
    void isTakenOverAWholeLeaseAfterItsOwnerFellSilentWhateverTheRowsTimeSays() {
        lock(rig.wire(), Duration.ofDays(1)).holding(Lease::renew);
        rig.put(
                "dynatus_history",
                List.of(item(
                        "pk",
                        "lock",
                        "sk",
                        "lock",
                        "format",
                        1,
                        "owner",
                        "dead",
                        "beat",
                        "b",
                        "leaseMillis",
                        60_000,
                        "time",
                        "1999-01-01T00:00:00Z")));
        Duration before = rig.time.elapsed();

        lock(rig.wire(), Duration.ofDays(1))
                .holding(lease -> assertThat(rig.time.elapsed().minus(before))
                        .isBetween(Duration.ofSeconds(60), Duration.ofSeconds(80)));
    }

    @Test
    void aFormerOwnerCanNeitherWriteNorRelease() {
        lock(rig.wire(), Duration.ofDays(1)).holding(lease -> {
            rig.put("dynatus_history", List.of(item("pk", "lock", "sk", "lock", "owner", "successor", "beat", "b")));
            assertThatThrownBy(() -> lease.put(Row.of("history", "x"))).isInstanceOf(Stopped.class);
        });

        assertThat(rig.row("history", "x")).isEmpty();
        assertThat(rig.row("lock", "lock").get("owner").s()).isEqualTo("successor");
    }

    @Test
    void refusesSomeoneElsesTable() {
        rig.run(rig.builder(table("dynatus_history", "id:S")).historyTable("elsewhere"));

        assertThatThrownBy(lock(rig.wire(), Duration.ofDays(1))::acquire).hasMessageContaining("dynatus.history-table");
    }
}
