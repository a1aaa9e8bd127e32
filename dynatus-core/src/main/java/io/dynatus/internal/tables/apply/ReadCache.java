package io.dynatus.internal.tables.apply;

import io.dynatus.internal.dynamodb.call.TableAdmin;
import io.dynatus.internal.dynamodb.call.Time;
import io.dynatus.internal.planning.plan.Step;
import io.dynatus.internal.planning.plan.TablePlan;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.DeleteResourcePolicyRequest;
import software.amazon.awssdk.services.dynamodb.model.DescribeContinuousBackupsRequest;
import software.amazon.awssdk.services.dynamodb.model.DescribeTimeToLiveRequest;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.GetResourcePolicyRequest;
import software.amazon.awssdk.services.dynamodb.model.ListTagsOfResourceRequest;
import software.amazon.awssdk.services.dynamodb.model.PutResourcePolicyRequest;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;
import software.amazon.awssdk.services.dynamodb.model.TagResourceRequest;
import software.amazon.awssdk.services.dynamodb.model.UpdateContinuousBackupsRequest;
import software.amazon.awssdk.services.dynamodb.model.UpdateTimeToLiveRequest;

/** What one table's settings were last read as, so that a look after a step reads only what that can have changed. */
public final class ReadCache {
    private static final Duration FRESH = Duration.ofSeconds(30);

    private static final Map<Class<?>, Class<?>> SHOWN_BY = Map.of(
            UpdateTimeToLiveRequest.class, DescribeTimeToLiveRequest.class,
            UpdateContinuousBackupsRequest.class, DescribeContinuousBackupsRequest.class,
            TagResourceRequest.class, ListTagsOfResourceRequest.class,
            PutResourcePolicyRequest.class, GetResourcePolicyRequest.class,
            DeleteResourcePolicyRequest.class, GetResourcePolicyRequest.class);

    private record Answer(Object value, long at) {}

    private final Time time;
    private final Map<DynamoDbRequest, Answer> known = new ConcurrentHashMap<>();
    private volatile String identity = "";
    private volatile boolean wasMissing;

    public ReadCache(Time time) {
        this.time = time;
    }

    /** Whether the step's effect shows in one of the simple reads beside the table's description. */
    public static boolean changesWhatIsReadApart(Step step) {
        return step.request() != null && SHOWN_BY.containsKey(step.request().getClass());
    }

    /** Forgets what the steps with these keys may have changed, and what DynamoDB is still working on. */
    public void outdate(TablePlan plan, Set<String> sent) {
        Set<Class<?>> stale = new HashSet<>();
        boolean others = !plan.waits().isEmpty();
        for (Step step : plan.steps()) {
            if (step.request() != null && sent.contains(step.key())) {
                Class<?> read = SHOWN_BY.get(step.request().getClass());
                others |= read == null;
                Optional.ofNullable(read).ifPresent(stale::add);
            }
        }
        boolean rest = others;
        known.keySet()
                .removeIf(read -> SHOWN_BY.containsValue(read.getClass()) ? stale.contains(read.getClass()) : rest);
    }

    void missing() {
        wasMissing = true;
    }

    /** Returns whether this is the first sight of a table that was missing before. */
    boolean turnTo(TableDescription table) {
        if (!TableAdmin.identity(table).equals(identity)) {
            known.clear();
            identity = TableAdmin.identity(table);
        }
        boolean isNew = wasMissing;
        wasMissing = false;
        return isNew;
    }

    @Nullable
    Object recall(DynamoDbRequest read) {
        Answer answer = known.get(read);
        return answer != null && time.since(answer.at()).compareTo(FRESH) < 0 ? answer.value() : null;
    }

    void keep(DynamoDbRequest read, Object answer) {
        known.put(read, new Answer(answer, time.nanos()));
    }
}
