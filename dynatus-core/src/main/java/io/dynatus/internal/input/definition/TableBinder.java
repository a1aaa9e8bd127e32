package io.dynatus.internal.input.definition;

import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Problems;
import io.dynatus.internal.input.sdk.NewerMember;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.BillingMode;
import software.amazon.awssdk.services.dynamodb.model.ContributorInsightsAction;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.DestinationStatus;
import software.amazon.awssdk.services.dynamodb.model.KinesisDataStreamDestination;
import software.amazon.awssdk.services.dynamodb.model.PointInTimeRecoverySpecification;
import software.amazon.awssdk.services.dynamodb.model.Tag;
import software.amazon.awssdk.services.dynamodb.model.TimeToLiveSpecification;
import software.amazon.awssdk.services.dynamodb.model.UpdateContributorInsightsRequest;

/** Binds our own format: CreateTable's members, CloudFormation's further settings, and the spellings of both. */
public final class TableBinder {

    public static final String TTL = "TimeToLiveSpecification";
    public static final String RECOVERY = "PointInTimeRecoverySpecification";
    static final String KINESIS = "KinesisStreamSpecification";
    static final String INSIGHTS = "ContributorInsightsSpecification";
    private static final String IMPORT = "ImportSourceSpecification";

    private final Problems problems = new Problems();
    private final SdkBinder binder = new SdkBinder(problems);
    private final List<String> unresolved = new ArrayList<>();

    private TableBinder() {}

    public static TableSpec bind(Draft draft) {
        return new TableBinder().spec(draft);
    }

    private TableSpec spec(Draft draft) {
        Unresolved gaps = new Unresolved(draft.template(), problems);
        Node given = gaps.strip(draft.table());
        if (!given.isMap()) {
            problems.throwIfAny();
        }
        unresolved.addAll(gaps.skipped());

        Node node = given;
        node = respell(node, "SSESpecification", TableBinder::encryption);
        node = respell(node, "StreamSpecification", this::stream);
        node = respell(node, "Tags", TableBinder::tags);
        node = respell(node, "ResourcePolicy", policy -> Node.of(Policies.text(policy), policy.place()));
        CreateTableRequest table =
                binder.bind(node, "A table", CreateTableRequest.builder(), TTL, RECOVERY, KINESIS, INSIGHTS, IMPORT);
        if (given.has(IMPORT)) {
            unresolved.add(IMPORT + " is not supported: Dynatus does not import from S3.");
        }
        TimeToLiveSpecification ttl = side(given.get(TTL), this::timeToLive);
        PointInTimeRecoverySpecification recovery = side(given.get(RECOVERY), this::recovery);
        KinesisDataStreamDestination kinesis = side(given.get(KINESIS), TableBinder::kinesis);
        List<UpdateContributorInsightsRequest> insights = new ArrayList<>();
        addInsights(given, null, insights);
        table.globalSecondaryIndexes().forEach(index -> addInsights(binder.origin(index), index.indexName(), insights));

        new TableChecks(table, binder, problems).run();
        problems.throwIfAny();

        List<String> warnings = new ArrayList<>(draft.warnings());
        Set<String> used = Keys.used(table);
        Keys.types(table.attributeDefinitions()).keySet().stream()
                .filter(name -> !used.contains(name))
                .forEach(name -> warnings.add("The attribute definition " + name + " is left out: no key uses it."));
        if (draft.autoScaled()) {
            warnings.add(CreationOnly.AUTO_SCALING);
        }
        TableSpec.Notes notes = new TableSpec.Notes(
                given.file(),
                draft.autoScaled(),
                List.copyOf(warnings),
                List.copyOf(unresolved),
                Derivation.NONE,
                draft.creationOnly());
        return new TableSpec(normalised(table), ttl, recovery, kinesis, List.copyOf(insights), notes);
    }

    private Node respell(Node table, String key, UnaryOperator<Node> change) {
        Node changed = side(table.get(key), change);
        return table.with(key, changed);
    }

    private <T> @Nullable T side(Node node, Function<Node, T> read) {
        List<T> result = new ArrayList<>();
        if (!node.isNull() && !(node.isMap() && node.entries().isEmpty())) {
            problems.attempt(() -> result.add(read.apply(node)));
        }
        return result.isEmpty() ? null : result.get(0);
    }

    private static Node encryption(Node given) {
        Node sse = given.has("SSEEnabled") && !given.has("Enabled")
                ? given.with("Enabled", given.get("SSEEnabled")).without("SSEEnabled")
                : given;
        if (sse.has("Enabled") && !sse.get("Enabled").asBoolean("Enabled")) {
            return sse.without("SSEType", "KMSMasterKeyId");
        }
        if (sse.get("KMSMasterKeyId").isScalar()
                && sse.get("KMSMasterKeyId").text().isEmpty()) {
            throw sse.error("KMSMasterKeyId is empty. Name a key, or leave it out.");
        }
        sse = sse.has("KMSMasterKeyId") && !sse.has("SSEType") ? sse.with("SSEType", "KMS") : sse;
        return sse.has("Enabled") ? sse : sse.with("Enabled", true);
    }

    private Node stream(Node given) {
        for (String own : List.of("ResourcePolicy", "Tags")) {
            if (given.has(own)) {
                unresolved.add("StreamSpecification." + own + " is not supported: Dynatus manages only the table's.");
            }
        }
        Node stream = given.without("ResourcePolicy", "Tags");
        if (!stream.has("StreamEnabled")) {
            return stream.with("StreamEnabled", true);
        }
        return stream.get("StreamEnabled").asBoolean("StreamEnabled") ? stream : stream.without("StreamViewType");
    }

    private static Node tags(Node given) {
        if (!given.isMap()) {
            return given;
        }
        List<Node> tags = given.entries().stream()
                .map(tag -> Node.of(Map.of("Key", tag.key(), "Value", tag.value()), tag.place()))
                .toList();
        return Node.of(tags, given.place());
    }

    private TimeToLiveSpecification timeToLive(Node node) {
        TimeToLiveSpecification ttl = binder.bind(
                node.has("Enabled") ? node : node.with("Enabled", true), TTL, TimeToLiveSpecification.builder());
        int length = Objects.toString(ttl.attributeName(), "").length();
        if (Boolean.TRUE.equals(ttl.enabled()) && (length == 0 || length > 255)) {
            throw node.error(TTL + " needs an AttributeName of 1 to 255 characters, or Enabled: false.");
        }
        return ttl;
    }

    private PointInTimeRecoverySpecification recovery(Node node) {
        PointInTimeRecoverySpecification recovery =
                binder.bind(node, RECOVERY, PointInTimeRecoverySpecification.builder());
        if (recovery.pointInTimeRecoveryEnabled() == null) {
            throw node.error(RECOVERY + " needs PointInTimeRecoveryEnabled: true or false.");
        }
        String days = NewerMember.RECOVERY_PERIOD.textIn(recovery);
        if (days != null && (Integer.parseInt(days) < 1 || Integer.parseInt(days) > 35)) {
            throw node.get("RecoveryPeriodInDays").error("RecoveryPeriodInDays must be from 1 to 35.");
        }
        return recovery.pointInTimeRecoveryEnabled()
                ? recovery
                : PointInTimeRecoverySpecification.builder()
                        .pointInTimeRecoveryEnabled(false)
                        .build();
    }

    private static KinesisDataStreamDestination kinesis(Node node) {
        String precision = "ApproximateCreationDateTimePrecision";
        SdkBinder.allowOnly(node, List.of("StreamArn", precision, "Enabled"));
        KinesisDataStreamDestination.Builder destination = KinesisDataStreamDestination.builder();
        if (node.has("Enabled") && !node.get("Enabled").asBoolean("Enabled")) {
            return destination.destinationStatus(DestinationStatus.DISABLED).build();
        }
        if (!node.get("StreamArn").text().startsWith("arn:")) {
            throw node.error(KINESIS + " needs the StreamArn of a Kinesis stream, or Enabled: false.");
        }
        return destination
                .destinationStatus(DestinationStatus.ACTIVE)
                .streamArn(node.get("StreamArn").text())
                .approximateCreationDateTimePrecision(
                        node.has(precision) ? SdkBinder.text(precision, node.get(precision)) : null)
                .build();
    }

    private void addInsights(Node owner, @Nullable String index, List<UpdateContributorInsightsRequest> insights) {
        UpdateContributorInsightsRequest read = side(owner.get(INSIGHTS), node -> {
            SdkBinder.allowOnly(node, List.of("Enabled", "Mode"));
            boolean enabled = node.get("Enabled").asBoolean(INSIGHTS + ".Enabled");
            String mode = enabled && node.has("Mode") ? SdkBinder.text("Mode", node.get("Mode")) : null;
            if (mode != null && !NewerMember.INSIGHTS_MODE.isAvailable()) {
                throw node.get("Mode").error(NewerMember.INSIGHTS_MODE.unavailable());
            }
            return NewerMember.INSIGHTS_MODE
                    .set(UpdateContributorInsightsRequest.builder(), mode)
                    .indexName(index)
                    .contributorInsightsAction(
                            enabled ? ContributorInsightsAction.ENABLE : ContributorInsightsAction.DISABLE)
                    .build();
        });
        if (read != null) {
            insights.add(read);
        }
    }

    /** Puts HASH keys first, and drops unused definitions and the 0/0 capacity that on-demand tables may state. */
    private static CreateTableRequest normalised(CreateTableRequest table) {
        boolean onDemand = table.billingMode() == BillingMode.PAY_PER_REQUEST;
        CreateTableRequest.Builder builder = Keys.pruned(table).toBuilder()
                .keySchema(Keys.ordered(table.keySchema()))
                .provisionedThroughput(onDemand ? null : table.provisionedThroughput());
        if (table.hasLocalSecondaryIndexes()) {
            builder.localSecondaryIndexes(table.localSecondaryIndexes().stream()
                    .map(index -> index.copy(copy -> copy.keySchema(Keys.ordered(index.keySchema()))))
                    .toList());
        }
        if (table.hasGlobalSecondaryIndexes()) {
            builder.globalSecondaryIndexes(table.globalSecondaryIndexes().stream()
                    .map(index -> index.copy(copy -> copy.keySchema(Keys.ordered(index.keySchema()))
                            .provisionedThroughput(onDemand ? null : index.provisionedThroughput())))
                    .toList());
        }
        if (table.hasTags()) {
            List<Tag> own = table.tags().stream()
                    .filter(tag -> !tag.key().startsWith("aws:"))
                    .map(tag -> tag.value() == null ? tag.copy(copy -> copy.value("")) : tag)
                    .toList();
            builder.tags(own.isEmpty() ? null : own);
        }
        return builder.build();
    }
}
