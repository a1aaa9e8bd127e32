package io.dynatus.internal.planning.setting;

import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.sdk.NewerMember;
import io.dynatus.internal.input.sdk.Pojos;
import io.dynatus.internal.planning.plan.Comparison;
import io.dynatus.internal.planning.plan.Effect;
import io.dynatus.internal.planning.plan.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.ContributorInsightsAction;
import software.amazon.awssdk.services.dynamodb.model.ContributorInsightsStatus;
import software.amazon.awssdk.services.dynamodb.model.DescribeContributorInsightsRequest;
import software.amazon.awssdk.services.dynamodb.model.DescribeContributorInsightsResponse;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndexDescription;
import software.amazon.awssdk.services.dynamodb.model.IndexStatus;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;
import software.amazon.awssdk.services.dynamodb.model.UpdateContributorInsightsRequest;

/** Contributor Insights, for the table and for each global index. */
public final class InsightsSetting implements Setting {

    @Override
    public List<DynamoDbRequest> reads(TableSpec spec, TableDescription table, boolean all) {
        List<DynamoDbRequest> reads = new ArrayList<>();
        if (all || declares(spec, null)) {
            reads.add(read(spec, null));
        }
        for (GlobalSecondaryIndexDescription index : table.globalSecondaryIndexes()) {
            boolean built = index.indexStatus() != IndexStatus.CREATING && index.indexStatus() != IndexStatus.DELETING;
            if (built && (all || declares(spec, index.indexName()))) {
                reads.add(read(spec, index.indexName()));
            }
        }
        return reads;
    }

    private static boolean declares(TableSpec spec, @Nullable String index) {
        return spec.insights().stream().anyMatch(each -> Objects.equals(each.indexName(), index));
    }

    private static DynamoDbRequest read(TableSpec spec, @Nullable String index) {
        return DescribeContributorInsightsRequest.builder()
                .tableName(spec.name())
                .indexName(index)
                .build();
    }

    @Override
    public Object simulatedResponse(TableSpec spec, DynamoDbRequest read) {
        DescribeContributorInsightsResponse.Builder answer = DescribeContributorInsightsResponse.builder();
        spec.insights().stream()
                .filter(each -> read.equals(read(spec, each.indexName()))
                        && each.contributorInsightsAction() == ContributorInsightsAction.ENABLE)
                .forEach(each -> Pojos.fill(answer, each).contributorInsightsStatus(ContributorInsightsStatus.ENABLED));
        return answer.build();
    }

    @Override
    public boolean followsCreation() {
        return true;
    }

    @Override
    public void compare(Comparison c) {
        for (UpdateContributorInsightsRequest wanted : c.spec.insights()) {
            String index = wanted.indexName();
            String key = "Contributor Insights" + (index == null ? "" : " of index " + index);
            boolean on = wanted.contributorInsightsAction() == ContributorInsightsAction.ENABLE;
            if (on && c.lacks(read(c.spec, index), key)) {
                continue;
            }
            Optional<DescribeContributorInsightsResponse> answer = answer(c, index);
            if (answer.filter(live -> Comparison.isChanging(live.contributorInsightsStatusAsString()))
                    .isPresent()) {
                c.updating(key);
            }
            String live = liveMode(c, index);
            String mode = NewerMember.INSIGHTS_MODE.textIn(wanted);
            if (on ? live == null || (mode != null && !mode.equals(live)) : live != null) {
                String from = Objects.toString(
                        live,
                        answer.map(DescribeContributorInsightsResponse::failureException)
                                .map(failure -> "FAILED (" + failure.exceptionDescription() + ")")
                                .orElse("off"));
                String description = key + ": " + from + " -> " + (on ? Objects.toString(mode, "on") : "off");
                Step step = Step.call(
                        key, Effect.CHANGES, description, wanted.copy(request -> request.tableName(c.spec.name())));
                c.add(index == null ? step : step.with(Step.Trait.NEEDS_IDLE).after(IndexSetting.createKey(index)));
            }
        }
    }

    private static Optional<DescribeContributorInsightsResponse> answer(Comparison c, @Nullable String index) {
        return c.live.answer(read(c.spec, index), DescribeContributorInsightsResponse.class);
    }

    /** Null when off. */
    private static @Nullable String liveMode(Comparison c, @Nullable String index) {
        return answer(c, index)
                .filter(live ->
                        String.valueOf(live.contributorInsightsStatusAsString()).matches("ENABL(ED|ING)"))
                .map(live -> Objects.toString(NewerMember.INSIGHTS_MODE.textIn(live), "ACCESSED_AND_THROTTLED_KEYS"))
                .orElse(null);
    }

    @Override
    public TableSpec carryOver(TableSpec next, Comparison c) {
        List<UpdateContributorInsightsRequest> insights = new ArrayList<>(next.insights());
        carryOver(c, null, insights);
        next.table().globalSecondaryIndexes().forEach(index -> carryOver(c, index.indexName(), insights));
        return new TableSpec(next.table(), next.timeToLive(), next.recovery(), next.kinesis(), insights, next.notes());
    }

    private static void carryOver(
            Comparison c, @Nullable String index, List<UpdateContributorInsightsRequest> insights) {
        String mode = liveMode(c, index);
        if (mode != null && !declares(c.spec, index)) {
            insights.add(NewerMember.INSIGHTS_MODE
                    .set(UpdateContributorInsightsRequest.builder(), mode)
                    .indexName(index)
                    .contributorInsightsAction(ContributorInsightsAction.ENABLE)
                    .build());
        }
    }
}
