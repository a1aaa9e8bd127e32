package io.dynatus;

import static io.dynatus.support.Samples.errorOf;
import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.item;
import static io.dynatus.support.Samples.users;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.change.Apply;
import io.dynatus.change.Change;
import io.dynatus.change.Named;
import io.dynatus.change.TableNames;
import io.dynatus.change.TargetSystem;
import io.dynatus.internal.dynamodb.connection.Destination;
import io.dynatus.support.Customer;
import io.dynatus.support.Rig;
import io.dynatus.support.Wire;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbEnhancedAsyncClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndexDescription;

class ChangeInjectionTest {
    @AutoClose
    final Rig rig = Rig.emulator();

    @Test
    void findsChangesInPackagesAndCommitsAnEnhancedTransaction() {
        SyncReport report = inSync(rig.run(rig.builder()
                .definitions(TableDefinition.fromBean("customers", Customer.class))
                .changePackages("io.dynatus.scanned")));

        assertThat(report.changes()).extracting(SyncReport.DataChange::order).containsExactly("0007");
        assertThat(rig.items("customers")).containsExactly(item("id", "c1"));
        assertThat(rig.describe("customers").globalSecondaryIndexes())
                .extracting(GlobalSecondaryIndexDescription::indexName)
                .containsExactly("by-mail");
        assertThat(errorOf(rig.run(rig.builder().changePackages("io.dynatus.nowhere"))))
                .contains("no such package");
    }

    @Change(id = "needy", order = "1")
    record Needy(StringBuilder out, @Named("limit") int most) {
        @Apply
        void apply(
                String bucket,
                Mode mode,
                @Named("second") Duration wait,
                Clock clock,
                DynamoDbEnhancedAsyncClient enhanced,
                DynamoDbAsyncClient client) {
            out.append(List.of(
                    most,
                    bucket,
                    mode,
                    wait,
                    clock.getZone(),
                    Destination.of(client).equals(Destination.of(enhanced.dynamoDbAsyncClient()))));
        }
    }

    @Test
    void injectsByTypeAndName() {
        StringBuilder out = new StringBuilder();
        inSync(rig.run(rig.builder()
                .changes(Needy.class)
                .dependency(out)
                .property("limit", "5")
                .property("bucket", "b")
                .property("mode", "plan")
                .dependency("first", Duration.ofSeconds(1))
                .dependency("second", Duration.ofSeconds(2))
                .dependencyResolver(parameter ->
                        parameter.getType() == Clock.class ? Optional.of(Clock::systemUTC) : Optional.empty())));

        assertThat(out).hasToString("[5, b, PLAN, PT2S, Z, true]");
    }

    @Change(id = "lazy", order = "1")
    static class Lazy {
        @Apply
        Object apply(DynamoDbAsyncClient client) {
            return client.scanPaginator(scan -> scan.tableName("no-such-table"));
        }
    }

    @Test
    void subscribesToAReturnedPublisher() {
        assertThat(errorOf(rig.run(rig.builder().changes(Lazy.class)))).contains("ResourceNotFoundException");
    }

    @Change(id = "twin", order = "01")
    static class Twin {
        @Apply
        void apply() {}
    }

    @Change(id = "twin", order = "1")
    static class OtherTwin extends Twin {}

    @Change(id = "idle", order = "3")
    static class Idle {}

    @Change(id = "unordered")
    static class Unordered extends Twin {}

    @TargetSystem("archive")
    @Change(id = "archived", order = "5")
    static class Archived {
        @Apply
        void apply(DynamoDbClient client, TableNames names, String label) {
            client.putItem(put -> put.tableName(names.tableName("users")).item(item("id", label)));
        }
    }

    @Test
    void reportsEveryMistakeBeforeAnyCall() {
        String error = errorOf(rig.run(rig.builder(users())
                .changes(
                        Twin.class,
                        OtherTwin.class,
                        Idle.class,
                        Unordered.class,
                        Archived.class,
                        Needy.class,
                        String.class)));

        assertThat(error)
                .contains(
                        "The id \"twin\"",
                        "The order \"1\"",
                        "Idle: The change has no @Apply",
                        "Unordered: The change has no order",
                        "no target system \"archive\"",
                        "StringBuilder out of the constructor",
                        "not a change");
        assertThat(rig.last().calls()).isEmpty();
    }

    @Test
    void eachTargetHasItsOwnClientTablesDependenciesAndHistory() {
        try (Rig other = Rig.emulator()) {
            Wire archive = other.wire();
            SyncReport report = inSync(rig.run(rig.builder(users())
                    .changes(Twin.class, Archived.class)
                    .property("label", "default")
                    .target(
                            "archive",
                            archive.client(),
                            target -> target.tablePrefix(other.prefix)
                                    .definitions(users().definition())
                                    .property("label", "old"))));

            assertThat(report.migrated()).extracting(SyncReport.Table::target).containsExactly("default", "archive");
            assertThat(other.items("users")).containsExactly(item("id", "old"));
            assertThat(rig.items("users")).isEmpty();
            assertThat(other.row("history", "change#archived")).isNotEmpty();
            assertThat(rig.row("history", "change#archived")).isEmpty();
            assertThat(rig.last().requests())
                    .noneMatch(request -> request.toString().contains(other.prefix));
        }
    }
}
