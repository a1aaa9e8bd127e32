package io.dynatus.internal.plan;

import io.dynatus.internal.definition.TableSpec;
import java.util.List;
import java.util.Objects;
import software.amazon.awssdk.services.dynamodb.model.ContinuousBackupsDescription;
import software.amazon.awssdk.services.dynamodb.model.DescribeContinuousBackupsRequest;
import software.amazon.awssdk.services.dynamodb.model.DescribeContinuousBackupsResponse;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.PointInTimeRecoverySpecification;
import software.amazon.awssdk.services.dynamodb.model.PointInTimeRecoveryStatus;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;
import software.amazon.awssdk.services.dynamodb.model.UpdateContinuousBackupsRequest;

/** Point-in-time recovery and its period. The period changes in place: off and on would lose the history. */
final class RecoverySetting implements Setting {

    private static final String KEY = "point-in-time recovery";
    private static final int DEFAULT_DAYS = 35;

    @Override
    public List<DynamoDbRequest> reads(TableSpec spec, TableDescription table, boolean all) {
        return all || spec.recovery() != null ? List.of(read(spec)) : List.of();
    }

    private static DynamoDbRequest read(TableSpec spec) {
        return DescribeContinuousBackupsRequest.builder().tableName(spec.name()).build();
    }

    @Override
    public boolean followsCreation() {
        return true;
    }

    @Override
    public void compare(Comparison c) {
        PointInTimeRecoverySpecification declared = c.spec.recovery();
        if (declared == null || (declared.pointInTimeRecoveryEnabled() && c.lacks(read(c.spec), KEY))) {
            return;
        }
        int live = liveDays(c);
        int wanted = declared.pointInTimeRecoveryEnabled()
                ? Objects.requireNonNullElse(declared.recoveryPeriodInDays(), live == 0 ? DEFAULT_DAYS : live)
                : 0;
        if (wanted != live) {
            DynamoDbRequest request = UpdateContinuousBackupsRequest.builder()
                    .tableName(c.spec.name())
                    .pointInTimeRecoverySpecification(declared)
                    .build();
            c.add(Step.call(KEY, '~', KEY + ": " + text(live) + " -> " + text(wanted), request));
        }
        if (wanted < live) {
            c.warnings.add(
                    "Restore points " + (wanted == 0 ? "" : "older than " + wanted + " days ") + "are discarded.");
        }
    }

    /** Zero when off. */
    private static int liveDays(Comparison c) {
        return c.live.answer(read(c.spec), DescribeContinuousBackupsResponse.class)
                .map(DescribeContinuousBackupsResponse::continuousBackupsDescription)
                .map(ContinuousBackupsDescription::pointInTimeRecoveryDescription)
                .filter(live -> live.pointInTimeRecoveryStatus() == PointInTimeRecoveryStatus.ENABLED)
                .map(live -> Objects.requireNonNullElse(live.recoveryPeriodInDays(), DEFAULT_DAYS))
                .orElse(0);
    }

    private static String text(int days) {
        return days == 0 ? "off" : days + " days";
    }

    @Override
    public TableSpec carryOver(TableSpec next, Comparison c) {
        PointInTimeRecoverySpecification declared = next.recovery();
        if (liveDays(c) == 0
                || (declared != null
                        && (!declared.pointInTimeRecoveryEnabled() || declared.recoveryPeriodInDays() != null))) {
            return next;
        }
        PointInTimeRecoverySpecification live = PointInTimeRecoverySpecification.builder()
                .pointInTimeRecoveryEnabled(true)
                .recoveryPeriodInDays(liveDays(c))
                .build();
        return new TableSpec(next.table(), next.timeToLive(), live, next.kinesis(), next.insights(), next.notes());
    }
}
