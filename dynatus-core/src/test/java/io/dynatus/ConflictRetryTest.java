package io.dynatus;

import static io.dynatus.support.Samples.canonical;
import static io.dynatus.support.Samples.errorOf;
import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.item;
import static io.dynatus.support.Samples.users;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.change.Apply;
import io.dynatus.change.Change;
import io.dynatus.change.TableNames;
import io.dynatus.support.Refusals;
import io.dynatus.support.Wire;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.awscore.exception.AwsErrorDetails;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.CancellationReason;
import software.amazon.awssdk.services.dynamodb.model.CreateBackupRequest;
import software.amazon.awssdk.services.dynamodb.model.TransactionCanceledException;

/** Calls that meet a write in another region, or someone else's backup. */
class ConflictRetryTest extends CopyScenario {
    @Change(id = "ann", order = "1")
    static class AddAnn {
        @Apply
        void apply(DynamoDbClient client, TableNames names) {
            client.putItem(put -> put.tableName(names.tableName("users")).item(item("id", "ann")));
        }
    }

    private Wire refusing(String call, int times, RuntimeException refusal) {
        AtomicInteger seen = new AtomicInteger();
        return rig.wire().with((request, next) -> {
            boolean onHistory = request.getValueForField("TableName", String.class)
                    .filter(name -> name.endsWith("history"))
                    .isPresent();
            if (Wire.name(request).equals(call) && !onHistory && seen.incrementAndGet() <= times) {
                throw refusal;
            }
            return next.answer(request);
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"PutItem", "TransactWriteItems"})
    void aWriteThatMeetsAnotherRegionsIsSentAgain(String call) {
        Wire wire = refusing(call, 2, Refusals.of("ReplicatedWriteConflictException", "Another Region"));

        inSync(rig.run(rig.builder(wire, users()).changes(AddAnn.class)));
        assertThat(rig.items("users")).containsOnly(item("id", "ann"));
    }

    @Test
    void soIsATransactionThatWasCancelledForIt() {
        Wire wire = refusing(
                "TransactWriteItems",
                2,
                TransactionCanceledException.builder()
                        .awsErrorDetails(AwsErrorDetails.builder()
                                .errorCode("TransactionCanceledException")
                                .build())
                        .cancellationReasons(
                                CancellationReason.builder()
                                        .code("ReplicatedWriteConflict")
                                        .build(),
                                CancellationReason.builder().code("None").build())
                        .build());

        inSync(rig.run(rig.builder(wire, users()).changes(SeedTest.AddAnn.class)));
        assertThat(rig.items("users")).containsOnly(item("id", "ann"));
    }

    @ParameterizedTest
    @CsvSource({"COPY,CreateBackup", "COPY,DeleteTable", "RECREATE,DeleteTable"})
    void aLongBackupIsWaitedFor(OnKeyChange allowed, String call) {
        fill(rig, users());
        Wire wire = refusing(call, 300, Refusals.of("BackupInUseException", "Backup is being created"));

        inSync(rig.run(rig.builder(wire, REKEYED)
                .onKeyChange(allowed)
                .backup(call.equals("CreateBackup"))
                .timeout(Duration.ofHours(3))));
        assertThat(rig.describe("users").keySchema().get(0).attributeName()).isEqualTo("email");
    }

    @Test
    void theWaitForABackupEndsAtTheTimeout() {
        fill(rig, users());
        Wire wire = rig.wire().refusing(CreateBackupRequest.class, "BackupInUseException", "Backup is being created");

        assertThat(errorOf(rig.run(copying(rig, wire, REKEYED).backup(true)))).contains("dynatus.timeout");
        assertThat(rig.items("users")).isEqualTo(canonical(PEOPLE));
    }
}
