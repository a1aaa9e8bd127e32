package io.dynatus.support;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import software.amazon.awssdk.services.dynamodb.model.ContinuousBackupsStatus;
import software.amazon.awssdk.services.dynamodb.model.ContributorInsightsAction;
import software.amazon.awssdk.services.dynamodb.model.ContributorInsightsStatus;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.DeleteResourcePolicyResponse;
import software.amazon.awssdk.services.dynamodb.model.DescribeContinuousBackupsResponse;
import software.amazon.awssdk.services.dynamodb.model.DescribeContributorInsightsResponse;
import software.amazon.awssdk.services.dynamodb.model.DescribeKinesisStreamingDestinationResponse;
import software.amazon.awssdk.services.dynamodb.model.DescribeTimeToLiveResponse;
import software.amazon.awssdk.services.dynamodb.model.DestinationStatus;
import software.amazon.awssdk.services.dynamodb.model.DisableKinesisStreamingDestinationRequest;
import software.amazon.awssdk.services.dynamodb.model.DisableKinesisStreamingDestinationResponse;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.EnableKinesisStreamingDestinationRequest;
import software.amazon.awssdk.services.dynamodb.model.EnableKinesisStreamingDestinationResponse;
import software.amazon.awssdk.services.dynamodb.model.GetResourcePolicyRequest;
import software.amazon.awssdk.services.dynamodb.model.GetResourcePolicyResponse;
import software.amazon.awssdk.services.dynamodb.model.KinesisDataStreamDestination;
import software.amazon.awssdk.services.dynamodb.model.ListTagsOfResourceRequest;
import software.amazon.awssdk.services.dynamodb.model.ListTagsOfResourceResponse;
import software.amazon.awssdk.services.dynamodb.model.PointInTimeRecoverySpecification;
import software.amazon.awssdk.services.dynamodb.model.PointInTimeRecoveryStatus;
import software.amazon.awssdk.services.dynamodb.model.PutResourcePolicyRequest;
import software.amazon.awssdk.services.dynamodb.model.PutResourcePolicyResponse;
import software.amazon.awssdk.services.dynamodb.model.Tag;
import software.amazon.awssdk.services.dynamodb.model.TagResourceRequest;
import software.amazon.awssdk.services.dynamodb.model.TagResourceResponse;
import software.amazon.awssdk.services.dynamodb.model.TimeToLiveSpecification;
import software.amazon.awssdk.services.dynamodb.model.TimeToLiveStatus;
import software.amazon.awssdk.services.dynamodb.model.UpdateContinuousBackupsRequest;
import software.amazon.awssdk.services.dynamodb.model.UpdateContinuousBackupsResponse;
import software.amazon.awssdk.services.dynamodb.model.UpdateContributorInsightsRequest;
import software.amazon.awssdk.services.dynamodb.model.UpdateContributorInsightsResponse;
import software.amazon.awssdk.services.dynamodb.model.UpdateTimeToLiveRequest;
import software.amazon.awssdk.services.dynamodb.model.UpdateTimeToLiveResponse;

/** The settings of a table that have calls of their own, with AWS's lags and cool-downs. */
final class AwsSettings {
    private final AwsTable table;
    private final long active;
    private final Lagging<Map<String, String>> tags;
    private final Lagging<Optional<String>> policy;
    private final Map<String, Lagging<DestinationStatus>> destinations = new LinkedHashMap<>();
    private final Map<String, Lagging<ContributorInsightsStatus>> insights = new HashMap<>();
    private String expiry;
    private Integer recoveryDays;

    /** A value whose changes show only after a while. */
    private final class Lagging<T> {
        T value;
        T meanwhile;
        long until;

        Lagging(T value) {
            this.value = value;
        }

        void set(T next, T shown, int seconds) {
            value = next;
            meanwhile = shown;
            until = table.after(Duration.ofSeconds(seconds));
        }

        T shown() {
            return table.time.nanos() < until ? meanwhile : value;
        }
    }

    AwsSettings(AwsTable table, CreateTableRequest request, long active) {
        this.table = table;
        this.active = active;
        this.tags = new Lagging<>(merged(Map.of("aws:cloudformation:stack-name", "stack"), request.tags()));
        this.policy =
                new Lagging<>(Optional.ofNullable(request.resourcePolicy()).map(AwsSettings::normalised));
    }

    private static Map<String, String> merged(Map<String, String> present, List<Tag> more) {
        Map<String, String> all = new TreeMap<>(present);
        more.forEach(tag -> {
            Refusals.valid(!tag.key().startsWith("aws:"), "Tag keys cannot start with aws:");
            all.put(tag.key(), tag.value());
        });
        return all;
    }

    /** Lists of one lose their brackets, and an account id becomes an ARN. */
    private static String normalised(String document) {
        return document.replaceAll("\\[\\s*(\"[^\"]*\")\\s*]", "$1")
                .replaceAll("\"(\\d{12})\"", "\"arn:aws:iam::$1:root\"");
    }

    Object answer(DynamoDbRequest request) {
        String name = Wire.name(request);
        if (name.contains("TimeToLive")) {
            return timeToLive(request);
        }
        if (name.contains("Backups")) {
            return recovery(request);
        }
        if (name.contains("Tag")) {
            return tags(request);
        }
        return name.contains("Policy")
                ? policy(request)
                : name.contains("Kinesis") ? kinesis(request) : insights(request);
    }

    private Object timeToLive(DynamoDbRequest request) {
        if (request instanceof UpdateTimeToLiveRequest update) {
            TimeToLiveSpecification wanted = update.timeToLiveSpecification();
            Refusals.valid(
                    wanted.enabled() == (expiry == null),
                    "TimeToLive is already " + (expiry == null ? "disabled" : "enabled"));
            Refusals.valid(
                    expiry == null || expiry.equals(wanted.attributeName()),
                    "TimeToLive is active on a different AttributeName");
            Refusals.valid(
                    table.allows("ttl", 1, Duration.ofHours(1)),
                    "Time to live has been modified multiple times within a fixed interval");
            expiry = wanted.enabled() ? wanted.attributeName() : null;
            return UpdateTimeToLiveResponse.builder().build();
        }
        return DescribeTimeToLiveResponse.builder()
                .timeToLiveDescription(ttl -> ttl.attributeName(expiry)
                        .timeToLiveStatus(expiry == null ? TimeToLiveStatus.DISABLED : TimeToLiveStatus.ENABLED))
                .build();
    }

    private Object recovery(DynamoDbRequest request) {
        if (request instanceof UpdateContinuousBackupsRequest update) {
            PointInTimeRecoverySpecification wanted = update.pointInTimeRecoverySpecification();
            Refusals.unless(
                    table.time.since(active).toSeconds() >= 3,
                    "ContinuousBackupsUnavailable",
                    "Backups are being enabled for the table");
            Refusals.valid(
                    wanted.pointInTimeRecoveryEnabled() || wanted.recoveryPeriodInDays() == null,
                    "Cannot specify RecoveryPeriodInDays when disabling");
            recoveryDays = wanted.pointInTimeRecoveryEnabled()
                    ? Objects.requireNonNullElse(wanted.recoveryPeriodInDays(), 35)
                    : null;
            return UpdateContinuousBackupsResponse.builder().build();
        }
        return DescribeContinuousBackupsResponse.builder()
                .continuousBackupsDescription(backups -> backups.continuousBackupsStatus(
                                ContinuousBackupsStatus.ENABLED)
                        .pointInTimeRecoveryDescription(pitr -> pitr.recoveryPeriodInDays(recoveryDays)
                                .pointInTimeRecoveryStatus(
                                        recoveryDays == null
                                                ? PointInTimeRecoveryStatus.DISABLED
                                                : PointInTimeRecoveryStatus.ENABLED)))
                .build();
    }

    private Object tags(DynamoDbRequest request) {
        if (request instanceof TagResourceRequest update) {
            Refusals.unless(
                    table.allows("tags", 1, Duration.ofSeconds(2)),
                    "LimitExceeded",
                    "Subscriber limit exceeded: Table tags are being updated");
            tags.set(merged(tags.value, update.tags()), tags.shown(), 3);
            return TagResourceResponse.builder().build();
        }
        int from = Integer.parseInt(Objects.toString(((ListTagsOfResourceRequest) request).nextToken(), "0"));
        return ListTagsOfResourceResponse.builder()
                .tags(tags.shown().entrySet().stream()
                        .skip(from)
                        .limit(2)
                        .map(tag -> Tag.builder()
                                .key(tag.getKey())
                                .value(tag.getValue())
                                .build())
                        .toList())
                .nextToken(from + 2 < tags.shown().size() ? Integer.toString(from + 2) : null)
                .build();
    }

    private Object policy(DynamoDbRequest request) {
        if (request instanceof GetResourcePolicyRequest) {
            return GetResourcePolicyResponse.builder()
                    .policy(policy.shown()
                            .orElseThrow(
                                    () -> Refusals.of("PolicyNotFoundException", "Resource-based policy not found")))
                    .build();
        }
        Refusals.unless(
                table.allows("policy", 1, Duration.ofSeconds(15)),
                "Throttling",
                "Resource-based policy was modified within the previous 15000 milliseconds");
        policy.set(request.getValueForField("Policy", String.class).map(AwsSettings::normalised), policy.shown(), 2);
        return request instanceof PutResourcePolicyRequest
                ? PutResourcePolicyResponse.builder().build()
                : DeleteResourcePolicyResponse.builder().build();
    }

    private Object kinesis(DynamoDbRequest request) {
        if (request instanceof EnableKinesisStreamingDestinationRequest enable) {
            Refusals.valid(
                    destinations.values().stream().allMatch(each -> each.shown() == DestinationStatus.DISABLED),
                    "Table already has a Kinesis destination");
            destinations
                    .computeIfAbsent(enable.streamArn(), arn -> new Lagging<>(DestinationStatus.DISABLED))
                    .set(DestinationStatus.ACTIVE, DestinationStatus.ENABLING, 5);
            return EnableKinesisStreamingDestinationResponse.builder().build();
        }
        if (request instanceof DisableKinesisStreamingDestinationRequest disable) {
            Refusals.valid(
                    destinations.get(disable.streamArn()).shown() == DestinationStatus.ACTIVE,
                    "The destination is already being changed");
            destinations.get(disable.streamArn()).set(DestinationStatus.DISABLED, DestinationStatus.DISABLING, 5);
            return DisableKinesisStreamingDestinationResponse.builder().build();
        }
        return DescribeKinesisStreamingDestinationResponse.builder()
                .kinesisDataStreamDestinations(destinations.entrySet().stream()
                        .map(each -> KinesisDataStreamDestination.builder()
                                .streamArn(each.getKey())
                                .destinationStatus(each.getValue().shown())
                                .build())
                        .toList())
                .build();
    }

    private Object insights(DynamoDbRequest request) {
        Lagging<ContributorInsightsStatus> status = insights.computeIfAbsent(
                request.getValueForField("IndexName", String.class).orElse(""),
                index -> new Lagging<>(ContributorInsightsStatus.DISABLED));
        if (request instanceof UpdateContributorInsightsRequest update) {
            boolean on = update.contributorInsightsAction() == ContributorInsightsAction.ENABLE;
            status.set(
                    on ? ContributorInsightsStatus.ENABLED : ContributorInsightsStatus.DISABLED,
                    on ? ContributorInsightsStatus.ENABLING : ContributorInsightsStatus.DISABLING,
                    4);
            return UpdateContributorInsightsResponse.builder().build();
        }
        return DescribeContributorInsightsResponse.builder()
                .contributorInsightsStatus(status.shown())
                .build();
    }
}
