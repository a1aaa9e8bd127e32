package io.dynatus.internal.planning.setting;

import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.planning.plan.Comparison;
import io.dynatus.internal.planning.plan.Effect;
import io.dynatus.internal.planning.plan.Step;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.DescribeKinesisStreamingDestinationRequest;
import software.amazon.awssdk.services.dynamodb.model.DescribeKinesisStreamingDestinationResponse;
import software.amazon.awssdk.services.dynamodb.model.DestinationStatus;
import software.amazon.awssdk.services.dynamodb.model.DisableKinesisStreamingDestinationRequest;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.EnableKinesisStreamingDestinationRequest;
import software.amazon.awssdk.services.dynamodb.model.KinesisDataStreamDestination;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;
import software.amazon.awssdk.services.dynamodb.model.UpdateKinesisStreamingDestinationRequest;

/** The Kinesis stream that gets the table's changes. A table has one at most; disabled ones linger in the list. */
public final class KinesisSetting implements Setting {

    private static final String ON = "enable Kinesis destination";
    private static final String OFF = "disable Kinesis destination";

    @Override
    public List<DynamoDbRequest> reads(TableSpec spec, TableDescription table, boolean all) {
        return all || spec.kinesis() != null ? List.of(read(spec)) : List.of();
    }

    private static DynamoDbRequest read(TableSpec spec) {
        return DescribeKinesisStreamingDestinationRequest.builder()
                .tableName(spec.name())
                .build();
    }

    @Override
    public Object simulatedResponse(TableSpec spec, DynamoDbRequest read) {
        return DescribeKinesisStreamingDestinationResponse.builder()
                .kinesisDataStreamDestinations(Stream.ofNullable(spec.kinesis()).toList())
                .build();
    }

    @Override
    public boolean followsCreation() {
        return true;
    }

    @Override
    public void compare(Comparison c) {
        KinesisDataStreamDestination wanted = c.spec.kinesis();
        if (wanted == null || (wanted.streamArn() != null && c.lacks(read(c.spec), ON))) {
            return;
        }
        if (destinations(c).anyMatch(each -> Comparison.isChanging(each.destinationStatusAsString()))) {
            c.updating("the Kinesis destination");
        }
        String table = c.spec.name();
        String arn = wanted.streamArn();
        String precision = wanted.approximateCreationDateTimePrecisionAsString();
        KinesisDataStreamDestination live = live(c);
        if (live != null && live.streamArn().equals(arn)) {
            String livePrecision = Objects.toString(live.approximateCreationDateTimePrecisionAsString(), "MILLISECOND");
            if (precision != null && !precision.equals(livePrecision)) {
                DynamoDbRequest request = UpdateKinesisStreamingDestinationRequest.builder()
                        .tableName(table)
                        .streamArn(arn)
                        .updateKinesisStreamingConfiguration(
                                update -> update.approximateCreationDateTimePrecision(precision))
                        .build();
                c.add(Step.call(
                        "Kinesis precision",
                        Effect.CHANGES,
                        "Kinesis precision: " + livePrecision + " -> " + precision,
                        request));
            }
            return;
        }
        if (live != null) {
            DynamoDbRequest request = DisableKinesisStreamingDestinationRequest.builder()
                    .tableName(table)
                    .streamArn(live.streamArn())
                    .build();
            c.add(Step.call(OFF, Effect.REMOVES, OFF + " " + live.streamArn(), request)
                    .with(Step.Trait.DISCARDS));
        }
        if (arn != null) {
            EnableKinesisStreamingDestinationRequest.Builder request =
                    EnableKinesisStreamingDestinationRequest.builder()
                            .tableName(table)
                            .streamArn(arn);
            if (precision != null) {
                request.enableKinesisStreamingConfiguration(
                        enable -> enable.approximateCreationDateTimePrecision(precision));
            }
            String failure = destinations(c)
                    .filter(each ->
                            arn.equals(each.streamArn()) && each.destinationStatus() == DestinationStatus.ENABLE_FAILED)
                    .map(each -> " (ENABLE_FAILED: " + each.destinationStatusDescription() + ")")
                    .findFirst()
                    .orElse("");
            c.add(Step.call(ON, Effect.ADDS, ON + " " + arn + failure, request.build())
                    .after(OFF));
        }
    }

    private static Stream<KinesisDataStreamDestination> destinations(Comparison c) {
        return c.live.answer(read(c.spec), DescribeKinesisStreamingDestinationResponse.class).stream()
                .flatMap(answer -> answer.kinesisDataStreamDestinations().stream());
    }

    private static @Nullable KinesisDataStreamDestination live(Comparison c) {
        return destinations(c)
                .filter(each -> String.valueOf(each.destinationStatusAsString()).matches("ACTIVE|ENABLING|UPDATING"))
                .findFirst()
                .orElse(null);
    }

    @Override
    public TableSpec carryOver(TableSpec next, Comparison c) {
        return next.kinesis() != null
                ? next
                : new TableSpec(
                        next.table(), next.timeToLive(), next.recovery(), live(c), next.insights(), next.notes());
    }
}
