package io.dynatus.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dynatus.OnUnsupported;
import io.dynatus.internal.apply.Admission;
import io.dynatus.internal.call.Workers;
import io.dynatus.internal.definition.TableSpec;
import io.dynatus.internal.files.Source;
import io.dynatus.internal.plan.Consent;
import io.dynatus.internal.plan.LiveTable;
import io.dynatus.internal.planner.Planner;
import io.dynatus.internal.report.TableState;
import io.dynatus.internal.shape.Definitions;
import io.dynatus.internal.template.Inputs;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import software.amazon.awssdk.core.SdkPojo;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.BillingModeSummary;
import software.amazon.awssdk.services.dynamodb.model.DescribeTableRequest;
import software.amazon.awssdk.services.dynamodb.model.DescribeTableResponse;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndexDescription;
import software.amazon.awssdk.services.dynamodb.model.ProvisionedThroughputDescription;
import software.amazon.awssdk.services.dynamodb.model.QueryRequest;
import software.amazon.awssdk.services.dynamodb.model.QueryResponse;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/**
 * Loads what a run needs while the application is still starting, by planning a made-up table. It makes no call. On a
 * cold JVM, loading the SDK's model is most of what an up-to-date run costs.
 */
public final class WarmUp {
    private static final AtomicBoolean STARTED = new AtomicBoolean();
    private static final String TABLE = """
            {"TableName": "warm-up", "KeySchema": [{"AttributeName": "id", "KeyType": "HASH"}],
             "AttributeDefinitions": [{"AttributeName": "id", "AttributeType": "S"}]}""";

    private WarmUp() {}

    public static void start() {
        if (Runtime.getRuntime().availableProcessors() > 1 && STARTED.compareAndSet(false, true)) {
            Workers.start(WarmUp::run);
        }
    }

    private static void run() {
        Definitions definitions = new Definitions(Inputs.NONE);
        definitions.addFile(new Source("warm-up.json", "", () -> new ByteArrayInputStream(TABLE.getBytes(UTF_8))));
        TableSpec spec = definitions.tables().get(0);
        TableDescription live = TableDescription.builder()
                .keySchema(spec.table().keySchema())
                .attributeDefinitions(spec.table().attributeDefinitions())
                .build();
        TableState state = new TableState("", "", "");
        Admission.admits(Planner.plan(spec, LiveTable.of(live), Consent.NONE), OnUnsupported.WARN, state);
        state.snapshot();
        List.<SdkPojo>of(
                        DescribeTableRequest.builder(),
                        DescribeTableResponse.builder(),
                        QueryRequest.builder(),
                        QueryResponse.builder(),
                        AttributeValue.builder(),
                        GlobalSecondaryIndex.builder(),
                        GlobalSecondaryIndexDescription.builder(),
                        ProvisionedThroughputDescription.builder(),
                        BillingModeSummary.builder())
                .forEach(SdkPojo::sdkFields);
    }
}
