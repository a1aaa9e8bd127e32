package io.dynatus.scanned;

import io.dynatus.change.Apply;
import io.dynatus.change.Change;
import io.dynatus.change.TableNames;
import io.dynatus.support.Customer;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbEnhancedClient;
import software.amazon.awssdk.enhanced.dynamodb.TableSchema;
import software.amazon.awssdk.enhanced.dynamodb.model.TransactWriteItemsEnhancedRequest;

/** Found by scanning, ordered by its name, and written with the enhanced client. */
@Change(id = "add-customer")
final class _0007__AddCustomer {
    @Apply
    void apply(DynamoDbEnhancedClient client, TransactWriteItemsEnhancedRequest.Builder transaction, TableNames names) {
        Customer customer = new Customer();
        customer.setId("c1");
        transaction.addPutItem(
                client.table(names.tableName("customers"), TableSchema.fromClass(Customer.class)), customer);
    }
}
