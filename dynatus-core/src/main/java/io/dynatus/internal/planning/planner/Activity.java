package io.dynatus.internal.planning.planner;

import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.sdk.NewerMember;
import io.dynatus.internal.planning.plan.Comparison;
import io.dynatus.internal.planning.plan.Step;
import io.dynatus.internal.planning.plan.Wait;
import io.dynatus.internal.planning.setting.CreationOnlySetting;
import io.dynatus.internal.planning.setting.IndexSetting;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.SdkPojo;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndexDescription;
import software.amazon.awssdk.services.dynamodb.model.IndexStatus;
import software.amazon.awssdk.services.dynamodb.model.ReplicaDescription;
import software.amazon.awssdk.services.dynamodb.model.TableStatus;

/** Finds what DynamoDB is still working on. An ACTIVE table is not always an idle one. */
final class Activity {

    static final String UNUSABLE = "status";

    private Activity() {}

    static void note(Comparison c) {
        String status = Objects.toString(c.table.tableStatusAsString(), "ACTIVE");
        switch (status) {
            case "ACTIVE" -> {}
            case "CREATING" -> c.waits.add(new Wait(Step.CREATE_TABLE, "create table", Wait.Scope.TABLE));
            case "DELETING" -> c.waits.add(new Wait(Step.DELETE_TABLE, "delete table", Wait.Scope.TABLE));
            case "UPDATING" -> c.updating("the table");
            case "INACCESSIBLE_ENCRYPTION_CREDENTIALS", "ARCHIVING", "ARCHIVED" -> {
                if (c.live.isKeyBack()) {
                    c.warnings.add(
                            "The table is " + status
                                    + ", but can be read. DynamoDB can show this status for up to an hour after the KMS key is enabled again.");
                } else {
                    c.add(
                            Step.blocked(
                                    UNUSABLE,
                                    "the table is " + status,
                                    "DynamoDB cannot use its KMS key. Enable the key and restore access, or restore the table from its backup."));
                }
            }
            default -> c.warnings.add("The table's status is " + status + ".");
        }
        if (c.table.sseDescription() != null
                && Comparison.isChanging(c.table.sseDescription().statusAsString())) {
            c.updating("encryption");
        }
        for (ReplicaDescription replica : c.table.replicas()) {
            if (String.valueOf(replica.replicaStatusAsString()).matches("CREATING|UPDATING|DELETING")) {
                c.updating("the replica in " + replica.regionName());
            }
        }
        if (isWarming(c.table)) {
            c.updating("warm throughput");
        }
        for (GlobalSecondaryIndexDescription index : c.table.globalSecondaryIndexes()) {
            index(
                    c,
                    index.indexName(),
                    index.indexStatus(),
                    c.spec.index(index.indexName()).isPresent());
            if (isWarming(index)) {
                c.updating("warm throughput of index " + index.indexName());
            }
        }
        Map<String, Node> declared = CreationOnlySetting.vectorIndexes(c.declared);
        CreationOnlySetting.vectorIndexes(c.table)
                .forEach((name, index) -> index(
                        c, name, IndexStatus.fromValue(index.get("IndexStatus").text()), declared.containsKey(name)));
    }

    private static boolean isWarming(SdkPojo owner) {
        return NewerMember.WARM_THROUGHPUT.in(owner).get("Status").text().equals("UPDATING");
    }

    private static void index(Comparison c, String name, @Nullable IndexStatus status, boolean declared) {
        if (c.table.tableStatus() == TableStatus.CREATING || c.table.tableStatus() == TableStatus.DELETING) {
            return;
        }
        if (status == IndexStatus.CREATING) {
            String key = IndexSetting.createKey(name);
            c.waits.add(new Wait(key, key, declared ? Wait.Scope.DECLARED_INDEX : Wait.Scope.OTHER_INDEX));
        } else if (status == IndexStatus.DELETING) {
            String key = IndexSetting.deleteKey(name);
            c.waits.add(new Wait(key, key, Wait.Scope.OTHER_INDEX));
        } else if (status == IndexStatus.UPDATING) {
            c.updating("index " + name);
        }
    }
}
