package io.dynatus.internal.input.sdk;

import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Place;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.SdkPojo;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.PointInTimeRecoverySpecification;
import software.amazon.awssdk.services.dynamodb.model.UpdateContributorInsightsRequest;

/**
 * The members of DynamoDB's model that the oldest supported SDK lacks. They are reached by name, so that no class links
 * to them. Where the application's SDK lacks one, it reads as absent.
 */
public enum NewerMember {
    WARM_THROUGHPUT("WarmThroughput"),
    VECTOR_INDEXES("VectorIndexes"),
    SETTINGS_REPLICATION("GlobalTableSettingsReplicationMode"),
    GLOBAL_TABLE_SOURCE("GlobalTableSourceArn"),
    RECOVERY_PERIOD("RecoveryPeriodInDays"),
    INSIGHTS_MODE("ContributorInsightsMode");

    /** The classes of the enums within these members, by the key that takes one in a file. */
    public static final Map<String, String> ENUMS = Map.of(
            "DistanceFunction", model("VectorDistanceFunction"),
            "SearchSchemaElementType", model("SearchSchemaElementType"),
            "GlobalTableSettingsReplicationMode", model("GlobalTableSettingsReplicationMode"),
            "Mode", model("ContributorInsightsMode"));

    private static final Place NOWHERE = Place.of("");

    private final String key;

    NewerMember(String key) {
        this.key = key;
    }

    private static String model(String type) {
        return CreateTableRequest.class.getPackageName() + "." + type;
    }

    public static Optional<NewerMember> named(String key) {
        return Arrays.stream(values())
                .filter(member -> member.key.equalsIgnoreCase(key))
                .findFirst();
    }

    /** The values of one of {@link #ENUMS}; none if the key takes no enum that the SDK has. */
    public static List<String> valuesOf(String key) {
        try {
            return !ENUMS.containsKey(key)
                    ? List.of()
                    : Arrays.stream(Class.forName(ENUMS.get(key)).getEnumConstants())
                            .map(String::valueOf)
                            .filter(value -> !value.equals("null"))
                            .toList();
        } catch (ClassNotFoundException olderSdk) {
            return List.of();
        }
    }

    public String key() {
        return key;
    }

    /** Whether the application's SDK has it. */
    public boolean isAvailable() {
        SdkPojo owner = switch (this) {
            case RECOVERY_PERIOD -> PointInTimeRecoverySpecification.builder();
            case INSIGHTS_MODE -> UpdateContributorInsightsRequest.builder();
            default -> CreateTableRequest.builder();
        };
        return Pojos.field(owner, key).isPresent();
    }

    /** What to tell someone who declares it to an SDK that lacks it. */
    public String unavailable() {
        return key + " needs a newer AWS SDK than the application's, which is "
                + SdkVersions.current().dynamoDb() + ". Upgrade the SDK (" + SdkVersions.NEWEST
                + " has it), or leave the setting out.";
    }

    public Node in(SdkPojo owner) {
        return Node.of(Pojos.member(owner, key), NOWHERE);
    }

    public @Nullable String textIn(SdkPojo owner) {
        return Objects.toString(Pojos.member(owner, key), null);
    }

    /** Sets it from maps, lists, scalars or nodes, and returns the builder. Null leaves it as it is. */
    public <B extends SdkPojo> B set(B builder, @Nullable Object value) {
        Pojos.set(builder, key, Node.of(value, NOWHERE));
        return builder;
    }

    /** As {@link #set}, but null removes it. */
    public <B extends SdkPojo> B replace(B builder, @Nullable Object value) {
        Pojos.field(builder, key).ifPresent(field -> field.set(builder, null));
        return set(builder, value);
    }
}
