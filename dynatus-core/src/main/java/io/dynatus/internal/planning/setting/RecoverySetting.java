package io.dynatus.internal.planning.setting;

import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.sdk.NewerMember;
import io.dynatus.internal.input.sdk.Pojos;
import io.dynatus.internal.planning.plan.Comparison;
import io.dynatus.internal.planning.plan.Effect;
import io.dynatus.internal.planning.plan.Step;
import java.util.List;
import software.amazon.awssdk.core.SdkPojo;
import software.amazon.awssdk.services.dynamodb.model.ContinuousBackupsDescription;
import software.amazon.awssdk.services.dynamodb.model.DescribeContinuousBackupsRequest;
import software.amazon.awssdk.services.dynamodb.model.DescribeContinuousBackupsResponse;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.PointInTimeRecoverySpecification;
import software.amazon.awssdk.services.dynamodb.model.PointInTimeRecoveryStatus;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;
import software.amazon.awssdk.services.dynamodb.model.UpdateContinuousBackupsRequest;

/** Point-in-time recovery and its period. The period changes in place: off and on would lose the history. */
public final class RecoverySetting implements Setting {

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
    public Object simulatedResponse(TableSpec spec, DynamoDbRequest read) {
        PointInTimeRecoverySpecification recovery = spec.recovery();
        return recovery == null || !recovery.pointInTimeRecoveryEnabled()
                ? DescribeContinuousBackupsResponse.builder().build()
                : DescribeContinuousBackupsResponse.builder()
                        .continuousBackupsDescription(
                                backups -> backups.pointInTimeRecoveryDescription(live -> Pojos.fill(live, recovery)
                                        .pointInTimeRecoveryStatus(PointInTimeRecoveryStatus.ENABLED)))
                        .build();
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
        int wanted = declared.pointInTimeRecoveryEnabled() ? days(declared, live == 0 ? DEFAULT_DAYS : live) : 0;
        if (wanted != live) {
            DynamoDbRequest request = UpdateContinuousBackupsRequest.builder()
                    .tableName(c.spec.name())
                    .pointInTimeRecoverySpecification(declared)
                    .build();
            Step step = Step.call(KEY, Effect.CHANGES, KEY + ": " + text(live) + " -> " + text(wanted), request);
            c.add(wanted < live ? step.with(Step.Trait.DISCARDS) : step);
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
                .map(live -> days(live, DEFAULT_DAYS))
                .orElse(0);
    }

    private static int days(SdkPojo recovery, int otherwise) {
        String days = NewerMember.RECOVERY_PERIOD.textIn(recovery);
        return days == null ? otherwise : Integer.parseInt(days);
    }

    private static String text(int days) {
        return days == 0 ? "off" : days + " days";
    }

    @Override
    public TableSpec carryOver(TableSpec next, Comparison c) {
        PointInTimeRecoverySpecification declared = next.recovery();
        if (liveDays(c) == 0
                || (declared != null && (!declared.pointInTimeRecoveryEnabled() || days(declared, 0) != 0))) {
            return next;
        }
        PointInTimeRecoverySpecification live = NewerMember.RECOVERY_PERIOD
                .set(PointInTimeRecoverySpecification.builder(), liveDays(c))
                .pointInTimeRecoveryEnabled(true)
                .build();
        return new TableSpec(next.table(), next.timeToLive(), live, next.kinesis(), next.insights(), next.notes());
    }
}
