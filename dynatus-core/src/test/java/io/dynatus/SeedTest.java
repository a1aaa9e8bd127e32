package io.dynatus;

import static io.dynatus.support.Samples.errorOf;
import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.item;
import static io.dynatus.support.Samples.only;
import static io.dynatus.support.Samples.table;
import static io.dynatus.support.Samples.users;
import static io.dynatus.support.Samples.write;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.change.Apply;
import io.dynatus.change.Change;
import io.dynatus.change.TableNames;
import io.dynatus.change.Transaction;
import io.dynatus.support.Rig;
import io.dynatus.support.Samples;
import io.dynatus.support.Table;
import io.dynatus.support.Wire;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.PutItemRequest;

class SeedTest {
    private static final Map<String, AttributeValue> ANN = item("id", "ann", "plan", "free");
    private static final Map<String, AttributeValue> BOB = item("id", "bob");

    @AutoClose
    final Rig rig = Rig.aws();

    @TempDir
    Path folder;

    @BeforeEach
    void writeSeeds() {
        write(folder, "users.yaml", "[{id: ann, plan: free}, {id: bob}]");
    }

    private Dynatus.Builder seeding(Wire wire) {
        return rig.builder(wire, users()).seedLocations("file:" + folder);
    }

    private SyncReport start() {
        return rig.run(seeding(rig.wire()));
    }

    private void delete(String id) {
        rig.db.deleteItem(delete -> delete.tableName(rig.prefix + "users").key(item("id", id)));
    }

    @Test
    void aContentIsLoadedOnceAndOverwritesNothing() {
        inSync(start());
        rig.put("users", List.of(item("id", "ann", "plan", "paid")));
        delete("bob");
        write(folder, "users.yaml", "- id: bob\n- {plan: free, id: ann}");
        Wire wire = rig.wire();

        assertThat(only(inSync(rig.run(seeding(wire)))).steps()).isEmpty();
        assertThat(wire.calls()).containsExactlyInAnyOrder("DescribeTable", "Query");

        write(folder, "users.yaml", "[{id: ann, plan: free}, {id: cy}]");
        inSync(start());
        write(folder, "users.yaml", "[{id: ann, plan: free}, {id: bob}]");
        inSync(start());
        assertThat(rig.items("users")).containsOnly(item("id", "ann", "plan", "paid"), item("id", "cy"));
    }

    @Test
    void aTableMadeAnewIsSeededAgain() {
        inSync(start());
        rig.db.deleteTable(delete -> delete.tableName(rig.prefix + "users"));

        inSync(start());
        assertThat(rig.items("users")).containsOnly(ANN, BOB);
    }

    @Test
    void aCopyBringsBackNoDeletedItem() {
        write(folder, "users.yaml", "[{id: ann, plan: free}, {id: bob, plan: paid}]");
        inSync(start());
        delete("bob");

        for (Table table : List.of(table("users", "plan:S"), table("users", "plan:S", "id:S"))) {
            SyncReport report = inSync(
                    rig.run(rig.builder(table).seedLocations("file:" + folder).onKeyChange(OnKeyChange.COPY)));
            assertThat(rig.items("users")).containsOnly(ANN);
            assertThat(report.toJson()).doesNotContain("seed 2 items");
        }
        inSync(rig.run(rig.builder(table("users", "id:S", "plan:S"))
                .seedLocations("file:" + folder)
                .onKeyChange(OnKeyChange.RECREATE)));
        assertThat(rig.items("users")).hasSize(2);
    }

    @Test
    void racingStartsPutEachItemOnce() {
        List<Wire> wires = Stream.generate(rig::wire).limit(6).toList();

        rig.race(6, i -> seeding(wires.get(i))).forEach(Samples::inSync);
        assertThat(wires.stream().flatMap(wire -> wire.requests().stream()))
                .filteredOn(request ->
                        request instanceof PutItemRequest put && put.tableName().endsWith("users"))
                .hasSize(2);
        assertThat(rig.items("users")).containsOnly(ANN, BOB);
    }

    @Change(id = "ann", order = "1")
    static class AddAnn {
        @Apply
        void apply(Transaction transaction, TableNames names) {
            transaction.put(put -> put.tableName(names.tableName("users"))
                    .item(item("id", "ann"))
                    .conditionExpression("attribute_not_exists(id)"));
        }
    }

    @Test
    void seedsComeAfterTheChanges() {
        inSync(rig.run(seeding(rig.wire()).changes(AddAnn.class)));

        assertThat(rig.items("users")).containsOnly(item("id", "ann"), BOB);
    }

    @Test
    void aPendingSeedFailsValidationAndABadOneStopsEverything() {
        rig.given(users());
        assertThat(errorOf(rig.run(seeding(rig.wire()).mode(Mode.VALIDATE)))).contains("seed 2 items from");

        write(folder, "users.yaml", "[{id: 7}]");
        Wire wire = rig.wire();
        assertThat(errorOf(rig.run(seeding(wire)))).contains("users.yaml, line 1", "wrong type");
        assertThat(wire.calls()).isEmpty();
    }
}
