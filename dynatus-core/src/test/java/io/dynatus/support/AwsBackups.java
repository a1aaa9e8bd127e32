package io.dynatus.support;

import io.dynatus.internal.dynamodb.call.Time;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import software.amazon.awssdk.services.dynamodb.model.BackupStatus;
import software.amazon.awssdk.services.dynamodb.model.BackupSummary;
import software.amazon.awssdk.services.dynamodb.model.CreateBackupRequest;
import software.amazon.awssdk.services.dynamodb.model.CreateBackupResponse;
import software.amazon.awssdk.services.dynamodb.model.DescribeBackupRequest;
import software.amazon.awssdk.services.dynamodb.model.DescribeBackupResponse;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.ListBackupsResponse;

/** On-demand backups, which take a minute and have no idempotency token. */
public final class AwsBackups {
    /** With the times at which it was asked for, and the items that the table had then. */
    public record Backup(String table, String name, Duration requested, int items) {}

    private final Time time;
    private final List<Backup> made = new CopyOnWriteArrayList<>();

    AwsBackups(Time time) {
        this.time = time;
    }

    public List<Backup> made() {
        return made;
    }

    boolean isCreating(String table) {
        return made.stream().anyMatch(backup -> backup.table.equals(table) && isCreating(backup));
    }

    private boolean isCreating(Backup backup) {
        return time.since(backup.requested.toNanos()).toSeconds() < 60;
    }

    Object answer(DynamoDbRequest request) {
        if (request instanceof CreateBackupRequest create) {
            made.add(new Backup(
                    create.tableName(),
                    create.backupName(),
                    Duration.ofNanos(time.nanos()),
                    Engine.CLIENT
                            .scan(scan -> scan.tableName(create.tableName()))
                            .count()));
            return CreateBackupResponse.builder()
                    .backupDetails(details -> details.backupArn("backup/" + (made.size() - 1)))
                    .build();
        }
        if (request instanceof DescribeBackupRequest describe) {
            Backup backup = made.get(Integer.parseInt(describe.backupArn().substring("backup/".length())));
            return DescribeBackupResponse.builder()
                    .backupDescription(description -> description.backupDetails(details ->
                            details.backupStatus(isCreating(backup) ? BackupStatus.CREATING : BackupStatus.AVAILABLE)))
                    .build();
        }
        return ListBackupsResponse.builder()
                .backupSummaries(IntStream.range(0, made.size())
                        .mapToObj(i -> BackupSummary.builder()
                                .backupArn("backup/" + i)
                                .backupName(made.get(i).name)
                                .build())
                        .toList())
                .build();
    }
}
