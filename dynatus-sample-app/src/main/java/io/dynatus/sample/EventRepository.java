package io.dynatus.sample;

import io.dynatus.Dynatus;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Repository;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.GetItemResponse;

/** Events, and a count for each type. It asks Dynatus for table names, so that a prefix or suffix applies. */
@Repository
public class EventRepository {
    private final DynamoDbAsyncClient client;
    private final String events;
    private final String types;

    public EventRepository(DynamoDbAsyncClient client, ObjectProvider<Dynatus> dynatus) {
        Dynatus names = dynatus.getIfAvailable();
        this.client = client;
        this.events = names == null ? "events" : names.tableName("events");
        this.types = names == null ? "event_types" : names.tableName("event_types");
    }

    public Mono<Event> save(Event event) {
        Map<String, AttributeValue> item = Map.of(
                "id", AttributeValue.fromS(event.id()),
                "type", AttributeValue.fromS(event.type()),
                "message", AttributeValue.fromS(event.message()),
                "source", AttributeValue.fromS("api"),
                "createdAt",
                        AttributeValue.fromN(Long.toString(event.createdAt().toEpochMilli())));
        return Mono.fromFuture(() -> client.putItem(put -> put.tableName(events).item(item)))
                .then(Mono.fromFuture(() -> client.updateItem(update -> update.tableName(types)
                        .key(Map.of("type", AttributeValue.fromS(event.type())))
                        .updateExpression("ADD #count :one")
                        .expressionAttributeNames(Map.of("#count", "count"))
                        .expressionAttributeValues(Map.of(":one", AttributeValue.fromN("1"))))))
                .thenReturn(event);
    }

    public Mono<Event> find(String id) {
        return Mono.fromFuture(() -> client.getItem(get -> get.tableName(events)
                        .key(Map.of("id", AttributeValue.fromS(id)))
                        .consistentRead(true)))
                .filter(GetItemResponse::hasItem)
                .map(answer -> event(answer.item()));
    }

    /** Newest first. */
    public Flux<Event> findByType(String type) {
        return Flux.from(client.queryPaginator(query -> query.tableName(events)
                                .indexName("by-type")
                                .keyConditionExpression("#type = :type")
                                .expressionAttributeNames(Map.of("#type", "type"))
                                .expressionAttributeValues(Map.of(":type", AttributeValue.fromS(type)))
                                .scanIndexForward(false))
                        .items())
                .map(EventRepository::event);
    }

    public Mono<Map<String, Long>> countByType() {
        return Flux.from(client.scanPaginator(scan -> scan.tableName(types)).items())
                .collectMap(
                        item -> value(item, "type").s(),
                        item -> Long.valueOf(value(item, "count").n()),
                        TreeMap::new);
    }

    private static Event event(Map<String, AttributeValue> item) {
        return new Event(
                value(item, "id").s(),
                value(item, "type").s(),
                value(item, "message").s(),
                Instant.ofEpochMilli(Long.parseLong(value(item, "createdAt").n())));
    }

    private static AttributeValue value(Map<String, AttributeValue> item, String name) {
        return Objects.requireNonNull(item.get(name), name);
    }
}
