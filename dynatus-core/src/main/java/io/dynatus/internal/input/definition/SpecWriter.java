package io.dynatus.internal.input.definition;

import io.dynatus.TableDefinition;
import io.dynatus.internal.input.document.Documents;
import io.dynatus.internal.input.document.Json;
import io.dynatus.internal.input.sdk.NewerMember;
import io.dynatus.internal.input.sdk.Pojos;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.ContributorInsightsAction;
import software.amazon.awssdk.services.dynamodb.model.DestinationStatus;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.KinesisDataStreamDestination;
import software.amazon.awssdk.services.dynamodb.model.UpdateContributorInsightsRequest;

/** Writes a definition in our own format. A copy stores its definition this way, and reads it back when it resumes. */
public final class SpecWriter {

    private SpecWriter() {}

    public static String toJson(TableSpec spec) {
        return Json.write(write(spec));
    }

    public static TableSpec fromJson(String json, String source) {
        return TableBinder.bind(new Draft(Documents.parseJson(source, json), false));
    }

    public static Map<String, Object> write(TableDefinition definition) {
        KinesisDataStreamDestination kinesis = definition
                .kinesisStreamArn()
                .map(arn ->
                        KinesisDataStreamDestination.builder().streamArn(arn).build())
                .orElse(null);
        List<UpdateContributorInsightsRequest> insights = definition.contributorInsights().stream()
                .map(on -> UpdateContributorInsightsRequest.builder()
                        .contributorInsightsAction(
                                on ? ContributorInsightsAction.ENABLE : ContributorInsightsAction.DISABLE)
                        .build())
                .toList();
        return write(new TableSpec(
                definition.createTableRequest(),
                definition.timeToLive().orElse(null),
                definition.pointInTimeRecovery().orElse(null),
                kinesis,
                insights,
                TableSpec.Notes.NONE));
    }

    public static Map<String, Object> write(TableSpec spec) {
        Map<String, Object> table = Pojos.members(spec.table());
        if (TableSpec.NO_POLICY.equals(spec.table().resourcePolicy())) {
            table.put("ResourcePolicy", false);
        }
        if (spec.timeToLive() != null) {
            table.put(TableBinder.TTL, Pojos.members(spec.timeToLive()));
        }
        if (spec.recovery() != null) {
            table.put(TableBinder.RECOVERY, Pojos.members(spec.recovery()));
        }
        if (spec.kinesis() != null) {
            Map<String, Object> kinesis = Pojos.members(spec.kinesis());
            kinesis.keySet().removeIf(key -> key.startsWith("DestinationStatus"));
            kinesis.put("Enabled", spec.kinesis().destinationStatus() != DestinationStatus.DISABLED);
            table.put(TableBinder.KINESIS, kinesis);
        }
        addInsights(spec, null, table);
        List<Map<String, Object>> indexes = new ArrayList<>();
        for (GlobalSecondaryIndex index : spec.table().globalSecondaryIndexes()) {
            indexes.add(addInsights(spec, Objects.toString(index.indexName(), ""), Pojos.members(index)));
        }
        table.put("GlobalSecondaryIndexes", indexes);
        return table;
    }

    private static Map<String, Object> addInsights(TableSpec spec, @Nullable String index, Map<String, Object> owner) {
        for (UpdateContributorInsightsRequest each : spec.insights()) {
            if (Objects.equals(each.indexName(), index)) {
                Map<String, Object> insights = new LinkedHashMap<>();
                insights.put("Enabled", each.contributorInsightsAction() == ContributorInsightsAction.ENABLE);
                if (NewerMember.INSIGHTS_MODE.textIn(each) != null) {
                    insights.put("Mode", NewerMember.INSIGHTS_MODE.textIn(each));
                }
                owner.put(TableBinder.INSIGHTS, insights);
            }
        }
        return owner;
    }
}
