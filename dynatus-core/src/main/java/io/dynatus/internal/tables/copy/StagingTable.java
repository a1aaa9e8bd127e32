package io.dynatus.internal.tables.copy;

import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.call.TableAdmin;
import io.dynatus.internal.input.definition.Keys;
import java.util.Optional;
import software.amazon.awssdk.services.dynamodb.model.BillingMode;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;
import software.amazon.awssdk.services.dynamodb.model.UpdateTableRequest;

/** The table that holds a copy's items while the original is replaced. */
record StagingTable(TableAdmin admin, String name) {
    /** On-demand, and without global indexes. Local ones stay, since they limit the size of a partition. */
    TableDescription ensure(CreateTableRequest table) {
        return admin.ensure(Keys.pruned(CreateTableRequest.builder()
                .tableName(name)
                .keySchema(table.keySchema())
                .attributeDefinitions(table.attributeDefinitions())
                .localSecondaryIndexes(table.hasLocalSecondaryIndexes() ? table.localSecondaryIndexes() : null)
                .billingMode(BillingMode.PAY_PER_REQUEST)
                .sseSpecification(table.sseSpecification())
                .tags(table.tags().isEmpty() ? null : table.tags())
                .build()));
    }

    Optional<TableDescription> describe() {
        return admin.describe(name).filter(TableAdmin::isStaying);
    }

    /** Whether the very table that was verified is there. A later one of its name does not count. */
    boolean holds(CopyRecord copy) {
        return describe().filter(copy::isStaging).isPresent();
    }

    /** No check could close the gap between itself and the original's deletion. A role that may not do this goes without. */
    void protect() {
        try {
            if (!isProtected()) {
                setProtection(true);
            }
        } catch (CallFailed e) {
            if (!e.is(
                    CallFailed.Kind.DENIED,
                    CallFailed.Kind.UNSUPPORTED,
                    CallFailed.Kind.NOT_FOUND,
                    CallFailed.Kind.BUSY)) {
                throw e;
            }
        }
    }

    void unprotect() {
        if (isProtected()) {
            admin.awaitActive(name);
            setProtection(false);
        }
    }

    private boolean isProtected() {
        return describe()
                .filter(table -> Boolean.TRUE.equals(table.deletionProtectionEnabled()))
                .isPresent();
    }

    private void setProtection(boolean on) {
        admin.calls()
                .send(UpdateTableRequest.builder()
                        .tableName(name)
                        .deletionProtectionEnabled(on)
                        .build());
    }

    void remove() {
        unprotect();
        admin.describe(name).ifPresent(admin::delete);
    }
}
