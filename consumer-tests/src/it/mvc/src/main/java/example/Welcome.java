package example;

import io.dynatus.change.Apply;
import io.dynatus.change.Change;
import io.dynatus.change.TableNames;
import io.dynatus.change.Transaction;
import java.util.Map;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

@Change(id = "welcome", order = "1")
class Welcome {
    @Apply
    void apply(Transaction transaction, TableNames names) {
        transaction.put(
                put -> put.tableName(names.tableName("notes")).item(Map.of("id", AttributeValue.fromS("welcome"))));
    }
}
