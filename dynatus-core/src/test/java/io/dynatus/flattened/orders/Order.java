package io.dynatus.flattened.orders;

import io.dynatus.flattened.keys.Key;
import software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.DynamoDbBean;
import software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.DynamoDbFlatten;

@DynamoDbBean
public class Order {
    private Key key;

    @DynamoDbFlatten
    public Key getKey() {
        return key;
    }

    public void setKey(Key key) {
        this.key = key;
    }
}
