package io.dynatus.internal.planning.setting;

import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.planning.plan.Comparison;
import io.dynatus.internal.planning.plan.Effect;
import io.dynatus.internal.planning.plan.Step;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.DescribeTimeToLiveRequest;
import software.amazon.awssdk.services.dynamodb.model.DescribeTimeToLiveResponse;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;
import software.amazon.awssdk.services.dynamodb.model.TimeToLiveDescription;
import software.amazon.awssdk.services.dynamodb.model.TimeToLiveSpecification;
import software.amazon.awssdk.services.dynamodb.model.TimeToLiveStatus;
import software.amazon.awssdk.services.dynamodb.model.UpdateTimeToLiveRequest;

/** Time to live. It moves to another attribute only by going off and, after AWS's cool-down, on again. */
public final class TimeToLiveSetting implements Setting {

    private static final String OFF = "disable TTL";

    @Override
    public List<DynamoDbRequest> reads(TableSpec spec, TableDescription table, boolean all) {
        return all || spec.timeToLive() != null ? List.of(read(spec)) : List.of();
    }

    private static DynamoDbRequest read(TableSpec spec) {
        return DescribeTimeToLiveRequest.builder().tableName(spec.name()).build();
    }

    @Override
    public Object simulatedResponse(TableSpec spec, DynamoDbRequest read) {
        TimeToLiveSpecification ttl = spec.timeToLive();
        return ttl == null || !ttl.enabled()
                ? DescribeTimeToLiveResponse.builder().build()
                : DescribeTimeToLiveResponse.builder()
                        .timeToLiveDescription(live ->
                                live.timeToLiveStatus(TimeToLiveStatus.ENABLED).attributeName(ttl.attributeName()))
                        .build();
    }

    @Override
    public boolean followsCreation() {
        return true;
    }

    @Override
    public void compare(Comparison c) {
        TimeToLiveSpecification declared = c.spec.timeToLive();
        if (declared == null || (declared.enabled() && c.lacks(read(c.spec), "enable TTL"))) {
            return;
        }
        String wanted = declared.enabled() ? declared.attributeName() : null;
        String live = liveAttribute(c);
        if (Objects.equals(wanted, live)) {
            return;
        }
        if (live != null) {
            c.add(Step.call(OFF, Effect.REMOVES, OFF + " on " + live, update(c, live, false)));
        }
        if (wanted != null) {
            c.add(Step.call("enable TTL", Effect.ADDS, "enable TTL on " + wanted, update(c, wanted, true))
                    .after(OFF));
        }
    }

    private static DynamoDbRequest update(Comparison c, String attribute, boolean enabled) {
        return UpdateTimeToLiveRequest.builder()
                .tableName(c.spec.name())
                .timeToLiveSpecification(ttl -> ttl.attributeName(attribute).enabled(enabled))
                .build();
    }

    private static @Nullable String liveAttribute(Comparison c) {
        return c.live.answer(read(c.spec), DescribeTimeToLiveResponse.class)
                .map(DescribeTimeToLiveResponse::timeToLiveDescription)
                .filter(ttl -> ttl.timeToLiveStatus() == TimeToLiveStatus.ENABLED
                        || ttl.timeToLiveStatus() == TimeToLiveStatus.ENABLING)
                .map(TimeToLiveDescription::attributeName)
                .orElse(null);
    }

    @Override
    public TableSpec carryOver(TableSpec next, Comparison c) {
        String live = liveAttribute(c);
        if (next.timeToLive() != null || live == null) {
            return next;
        }
        TimeToLiveSpecification ttl = TimeToLiveSpecification.builder()
                .attributeName(live)
                .enabled(true)
                .build();
        return new TableSpec(next.table(), ttl, next.recovery(), next.kinesis(), next.insights(), next.notes());
    }
}
