package io.dynatus.internal.planning.planner;

import static io.dynatus.support.Samples.definition;
import static io.dynatus.support.Samples.users;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.internal.input.definition.SpecWriter;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.shape.Definitions;
import io.dynatus.internal.input.template.Inputs;
import io.dynatus.internal.planning.plan.AllowedChanges;
import io.dynatus.internal.planning.plan.LiveTable;
import io.dynatus.internal.planning.plan.Step;
import io.dynatus.support.Samples;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import software.amazon.awssdk.services.dynamodb.model.DeleteResourcePolicyRequest;
import software.amazon.awssdk.services.dynamodb.model.DescribeKinesisStreamingDestinationResponse;
import software.amazon.awssdk.services.dynamodb.model.DestinationStatus;
import software.amazon.awssdk.services.dynamodb.model.DisableKinesisStreamingDestinationRequest;
import software.amazon.awssdk.services.dynamodb.model.GetResourcePolicyResponse;
import software.amazon.awssdk.services.dynamodb.model.KinesisDataStreamDestination;
import software.amazon.awssdk.services.dynamodb.model.ReplicaDescription;
import software.amazon.awssdk.services.dynamodb.model.StreamViewType;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;
import software.amazon.awssdk.services.dynamodb.model.TableStatus;
import software.amazon.awssdk.services.dynamodb.model.VectorIndex;

/** What no engine here can show. */
class PlannerTest {
    private static final String VECTOR =
            "\"VectorIndexes\": [{\"IndexName\": \"similar\", \"VectorAttribute\": {\"AttributeName\": \"v\"}, \"Dimensions\": 3, \"DistanceFunction\": \"COSINE\", \"Projection\": {\"ProjectionType\": \"ALL\"}}]";
    private static final TableDescription LIVE = TableDescription.builder()
            .tableName("users")
            .tableArn("arn")
            .tableStatus(TableStatus.ACTIVE)
            .keySchema(users().request().keySchema())
            .attributeDefinitions(users().request().attributeDefinitions())
            .build();

    private static TableSpec spec(String more) {
        return SpecWriter.fromJson(definition("users", more), "users.json");
    }

    private static List<Step> steps(String more, Object answer) {
        TableSpec spec = spec(more);
        return Planner.plan(
                        spec,
                        new LiveTable(
                                LIVE, Map.of(Planner.reads(spec, LIVE, false).get(0), answer), Set.of(), null),
                        AllowedChanges.NONE)
                .steps();
    }

    @Test
    void passesOnAVectorIndexAtCreationAndReportsALaterDifference() {
        assertThat(Planner.createRequest(spec(VECTOR)).vectorIndexes())
                .extracting(VectorIndex::dimensions)
                .containsExactly(3L);
        assertThat(Planner.plan(spec(VECTOR), LiveTable.of(LIVE), AllowedChanges.NONE)
                        .steps())
                .singleElement()
                .matches(step ->
                        step.is(Step.Trait.UNSUPPORTED) && step.description().contains("similar"));
    }

    @Test
    void leavesReplicasAlone() {
        TableDescription global = LIVE.copy(table -> table.replicas(
                ReplicaDescription.builder().regionName("eu-west-1").build()));

        assertThat(Planner.plan(spec(""), LiveTable.of(global), AllowedChanges.NONE)
                        .steps())
                .isEmpty();
    }

    @Test
    void blocksOnAnUnusableKey() {
        TableDescription locked =
                LIVE.copy(table -> table.tableStatus(TableStatus.INACCESSIBLE_ENCRYPTION_CREDENTIALS));

        assertThat(Planner.plan(spec(""), LiveTable.of(locked), AllowedChanges.NONE)
                        .steps())
                .singleElement()
                .matches(step -> step.is(Step.Trait.BLOCKED));
    }

    @Test
    void removesAPolicyOrADestinationWhenToldTo() {
        Object destination = DescribeKinesisStreamingDestinationResponse.builder()
                .kinesisDataStreamDestinations(KinesisDataStreamDestination.builder()
                        .streamArn("arn:k")
                        .destinationStatus(DestinationStatus.ACTIVE)
                        .build())
                .build();

        assertThat(steps(
                        "\"ResourcePolicy\": false",
                        GetResourcePolicyResponse.builder().policy("{}").build()))
                .extracting(Step::request)
                .singleElement()
                .isInstanceOf(DeleteResourcePolicyRequest.class);
        assertThat(steps("\"KinesisStreamSpecification\": {\"Enabled\": false}", destination))
                .extracting(Step::request)
                .singleElement()
                .isInstanceOf(DisableKinesisStreamingDestinationRequest.class);
    }

    @Test
    void aDefinitionSurvivesBeingImaginedAndDescribed() {
        Definitions definitions = new Definitions(Inputs.NONE);
        definitions.addCode(Samples.table("users", "id:S", "at:N")
                .local("by-name", "id:S", "name:S")
                .index("by-group", "group:N")
                .capacity(5)
                .stream(StreamViewType.NEW_IMAGE)
                .ttl("expires")
                .recovery(7)
                .tag("team", "a")
                .key("one")
                .policy("Query")
                .and(table -> table.withContributorInsights(true).withKinesisStream("arn:aws:kinesis:stream"))
                .definition());
        TableSpec spec = definitions.tables().get(0);
        TableSpec described =
                SpecWriter.fromJson(SpecWriter.toJson(Planner.definitionOf(SimulatedTable.of(spec))), "described");

        assertThat(Planner.plan(spec, SimulatedTable.of(described), AllowedChanges.NONE)
                        .steps())
                .isEmpty();
        assertThat(Planner.plan(described, SimulatedTable.of(spec), AllowedChanges.NONE)
                        .steps())
                .isEmpty();
    }
}
