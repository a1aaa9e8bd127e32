package io.dynatus.sample;

import io.dynatus.change.Apply;
import io.dynatus.change.Change;
import io.dynatus.change.TableNames;
import java.util.Map;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** Gives {@link AddSource} something to do. A seed would come too late, since seeds load after that has begun. */
@Change(id = "invent-old-events", order = "0002", author = "events-team", rerunnable = true)
@Conditional(InventOldEvents.OnEmbeddedEngine.class)
class InventOldEvents {
    private static final int COUNT = 200;
    private static final AttributeValue TYPE = AttributeValue.fromS("old");

    @Apply
    void apply(DynamoDbClient client, TableNames names) {
        for (int i = 0; i < COUNT; i++) {
            Map<String, AttributeValue> event = Map.of(
                    "id", AttributeValue.fromS("old-" + i),
                    "type", TYPE,
                    "message", AttributeValue.fromS("From before events had a source."),
                    "createdAt", AttributeValue.fromN(Integer.toString(i)));
            client.putItem(put -> put.tableName(names.tableName("events")).item(event));
        }
        client.putItem(put -> put.tableName(names.tableName("event_types"))
                .item(Map.of("type", TYPE, "count", AttributeValue.fromN(Integer.toString(COUNT)))));
    }

    /** Invented events stay out of any database but the sample's own. */
    static class OnEmbeddedEngine implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            Environment properties = context.getEnvironment();
            return properties.getProperty("dynatus.embedded.enabled", Boolean.class, false)
                    && properties.getProperty("dynatus.endpoint", "").isBlank();
        }
    }
}
