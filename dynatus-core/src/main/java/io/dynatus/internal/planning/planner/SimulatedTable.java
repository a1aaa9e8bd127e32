package io.dynatus.internal.planning.planner;

import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.sdk.Pojos;
import io.dynatus.internal.planning.plan.LiveTable;
import java.util.Set;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.SSEStatus;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;
import software.amazon.awssdk.services.dynamodb.model.TableStatus;

/** The live table that a definition would make, for planning against a table that is not there to be described. */
public final class SimulatedTable {
    private SimulatedTable() {}

    public static LiveTable of(TableSpec spec) {
        CreateTableRequest request = Creation.request(spec);
        TableDescription.Builder table = Pojos.fill(TableDescription.builder(), request)
                .tableArn(spec.name())
                .tableStatus(TableStatus.ACTIVE)
                .billingModeSummary(billing -> billing.billingMode(request.billingMode()))
                .tableClassSummary(summary -> summary.tableClass(request.tableClass()));
        if (request.sseSpecification() != null) {
            table.sseDescription(sse -> sse.status(SSEStatus.ENABLED)
                    .kmsMasterKeyArn(request.sseSpecification().kmsMasterKeyId()));
        }
        TableDescription description = table.build();
        return new LiveTable(description, Planner.simulatedResponses(spec, description), Set.of(), null);
    }
}
