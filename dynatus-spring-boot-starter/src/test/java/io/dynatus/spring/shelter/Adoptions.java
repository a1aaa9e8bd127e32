package io.dynatus.spring.shelter;

import java.util.Map;
import org.springframework.stereotype.Service;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** A bean that a slice leaves out. */
@Service
record Adoptions(DynamoDbClient client) {
    void adopt(String id) {
        client.putItem(put -> put.tableName("pets")
                .item(Map.of("id", AttributeValue.fromS(id), "adopted", AttributeValue.fromBool(true))));
    }
}
