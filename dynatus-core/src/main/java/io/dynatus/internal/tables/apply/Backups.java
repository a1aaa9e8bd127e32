package io.dynatus.internal.tables.apply;

import io.dynatus.DynatusException;
import io.dynatus.OnUnsupported;
import io.dynatus.internal.dynamodb.call.Backoff;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.call.Calls;
import io.dynatus.internal.report.TableState;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.services.dynamodb.model.BackupStatus;
import software.amazon.awssdk.services.dynamodb.model.BackupSummary;
import software.amazon.awssdk.services.dynamodb.model.CreateBackupRequest;
import software.amazon.awssdk.services.dynamodb.model.CreateBackupResponse;
import software.amazon.awssdk.services.dynamodb.model.DescribeBackupRequest;
import software.amazon.awssdk.services.dynamodb.model.DescribeBackupResponse;
import software.amazon.awssdk.services.dynamodb.model.ListBackupsRequest;
import software.amazon.awssdk.services.dynamodb.model.ListBackupsResponse;

/** Backs a table up before it is deleted. */
public record Backups(Calls calls, OnUnsupported onUnsupported) {
    private static final Logger LOG = LoggerFactory.getLogger(Backups.class);

    /** A backup is sure to hold only the writes that are this much older than its request. */
    private static final Duration SETTLING = Duration.ofMinutes(1);

    private static final Duration MOST_RETRYING = Duration.ofMinutes(10);

    /**
     * Waits until the backup is available, and tells of it in the table's state.
     *
     * @param since when the writes that it must hold had all been made
     */
    public void make(String table, long since, TableState state) {
        Duration wait = SETTLING.minus(calls.time().since(since));
        if (!calls.destination().isEmulator() && !wait.isNegative()) {
            calls.deadline().sleep(wait, "letting the writes to " + table + " settle before its backup");
        }
        try {
            String arn = request(table);
            await(table, arn);
            LOG.info("{}: backed up as {}", table, arn);
            state.warn("The table was backed up as " + arn + ". Delete the backup when it is no longer needed.");
        } catch (CallFailed e) {
            if (!e.is(CallFailed.Kind.UNSUPPORTED)) {
                throw e;
            }
            if (onUnsupported == OnUnsupported.FAIL) {
                throw new DynatusException(
                        "The endpoint makes no backups, so the table is kept. Remove dynatus.backup, or set dynatus.on-unsupported=warn.",
                        e);
            }
            state.warn("No backup was made: the endpoint does not support it.");
        }
    }

    /** The call has no idempotency token, so after a lost reply the backup is looked for by its name. */
    private String request(String table) {
        String name = table.substring(0, Math.min(table.length(), 200)) + "-dynatus-" + UUID.randomUUID();
        Backoff backoff = calls.deadline().backoff(Duration.ofSeconds(10));
        while (true) {
            try {
                return ((CreateBackupResponse) calls.once(CreateBackupRequest.builder()
                                .tableName(table)
                                .backupName(name)
                                .build()))
                        .backupDetails()
                        .backupArn();
            } catch (CallFailed e) {
                if (!e.is(CallFailed.Kind.UNCERTAIN, CallFailed.Kind.THROTTLED, CallFailed.Kind.BUSY)
                        || (backoff.hasWaited(MOST_RETRYING) && !e.isBehindBackup())) {
                    throw e;
                }
                backoff.pause("backing up " + table);
                Optional<String> landed = e.is(CallFailed.Kind.UNCERTAIN) ? find(table, name) : Optional.empty();
                if (landed.isPresent()) {
                    return landed.get();
                }
            }
        }
    }

    private Optional<String> find(String table, String name) {
        String from = null;
        do {
            ListBackupsResponse page = calls.send(
                    ListBackupsRequest.builder()
                            .tableName(table)
                            .exclusiveStartBackupArn(from)
                            .build(),
                    ListBackupsResponse.class);
            Optional<String> found = page.backupSummaries().stream()
                    .filter(each -> name.equals(each.backupName()))
                    .map(BackupSummary::backupArn)
                    .findFirst();
            if (found.isPresent()) {
                return found;
            }
            from = page.lastEvaluatedBackupArn();
        } while (from != null);
        return Optional.empty();
    }

    private void await(String table, String arn) {
        Backoff polling = calls.deadline().polling(Duration.ofSeconds(15));
        while (true) {
            BackupStatus status = calls.send(
                            DescribeBackupRequest.builder().backupArn(arn).build(), DescribeBackupResponse.class)
                    .backupDescription()
                    .backupDetails()
                    .backupStatus();
            if (status == BackupStatus.AVAILABLE) {
                return;
            }
            if (status == BackupStatus.DELETED) {
                throw new DynatusException(
                        "The backup " + arn + " was deleted by someone else, so the table is kept. Start again.");
            }
            polling.pause("waiting for the backup of " + table);
        }
    }
}
