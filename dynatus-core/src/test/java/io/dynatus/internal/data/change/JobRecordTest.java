package io.dynatus.internal.data.change;

import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.internal.report.Report;
import java.time.Duration;
import java.time.Instant;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class JobRecordTest {
    @Test
    void aRowThatNobodyWritesHasNoRateAndNoTimeLeft() {
        JobRecord working = new JobRecord(ChangeRecord.key("x", 0))
                .with(new Report.Pass("users", 100, 10, 1, 100, 0, OptionalLong.of(400)));
        JobRecord abandoned = new JobRecord(
                working.row().with("time", Instant.now().minusSeconds(60).toString()));

        assertThat(working.progress().orElseThrow().timeLeft()).contains(Duration.ofSeconds(30));
        assertThat(abandoned.progress().orElseThrow().timeLeft()).isEmpty();
    }
}
