package io.dynatus;

import static io.dynatus.support.Samples.errorOf;
import static io.dynatus.support.Samples.item;
import static io.dynatus.support.Samples.table;
import static io.dynatus.support.Samples.users;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.dynatus.change.Apply;
import io.dynatus.change.Backfill;
import io.dynatus.change.Change;
import io.dynatus.change.TableNames;
import io.dynatus.change.Transaction;
import io.dynatus.support.Logs;
import io.dynatus.support.Rig;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** No value of an item reaches the log, the report or the history. */
class RedactionTest {
    private static final String SECRET = "s3cret";
    private static final AttributeValue TWICE = AttributeValue.fromSs(List.of(SECRET, SECRET));

    @AutoClose
    final Rig rig = Rig.emulator();

    @AutoClose
    final Logs logs = new Logs();

    @Change(id = "leak", order = "1")
    static class Direct {
        @Apply
        void apply(String way, DynamoDbAsyncClient client, Backfill backfill, TableNames names) {
            switch (way) {
                case "put" ->
                    client.putItem(put ->
                                    put.tableName(names.tableName("users")).item(item("id", "a", "set", TWICE)))
                            .join();
                case "backfill" -> backfill.run("users", user -> item("id", "a", "set", TWICE));
                case "function" ->
                    backfill.run("users", user -> {
                        throw new IllegalStateException("Cannot use " + user);
                    });
                default ->
                    throw new IllegalStateException(
                            "Cannot use " + SECRET, catchThrowable(() -> Integer.parseInt(SECRET)));
            }
        }
    }

    @Change(id = "leak", order = "1")
    static class Transactional {
        @Apply
        void apply(Transaction transaction, TableNames names) {
            transaction.put(put -> put.tableName(names.tableName("users")).item(item("id", "a", "set", TWICE)));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "put,contains duplicates",
        "backfill,contains duplicates",
        "transaction,contains duplicates",
        "copy,contains duplicates",
        "function,IllegalStateException at io.dynatus.RedactionTest",
        "parse,NumberFormatException"
    })
    void aFailureSaysWhyWithoutTheValue(String way, String reason) {
        rig.given(users());
        rig.put("users", List.of(item("id", "a", "email", SECRET)));
        SyncReport report = rig.run(
                way.equals("copy")
                        ? rig.builder(table("users", "email:S"))
                                .onKeyChange(OnKeyChange.COPY)
                                .itemMapper(ItemMapper.of("users", user -> item("email", "a", "set", TWICE)))
                        : rig.builder(users())
                                .dependency(way)
                                .changes(way.equals("transaction") ? Transactional.class : Direct.class));
        StringWriter trace = new StringWriter();
        report.cause().orElseThrow().printStackTrace(new PrintWriter(trace));

        assertThat(errorOf(report)).contains(reason);
        assertThat(logs.text()).contains(reason);
        assertThat(report.toJson() + logs.text() + trace + rig.items("dynatus_history"))
                .doesNotContain(SECRET);
    }
}
