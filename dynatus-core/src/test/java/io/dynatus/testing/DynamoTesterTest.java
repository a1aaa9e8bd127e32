package io.dynatus.testing;

import static io.dynatus.support.Samples.canonical;
import static io.dynatus.support.Samples.item;
import static io.dynatus.support.Samples.people;
import static io.dynatus.support.Samples.users;
import static io.dynatus.support.Samples.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.dynatus.change.Apply;
import io.dynatus.change.Backfill;
import io.dynatus.change.Change;
import io.dynatus.change.TableNames;
import io.dynatus.change.Transaction;
import io.dynatus.support.Engine;
import io.dynatus.support.Rig;
import io.dynatus.support.Wire;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.ResourceNotFoundException;

class DynamoTesterTest {
    @TempDir
    Path folder;

    private static DynamoTester.Builder shelter() {
        return DynamoTester.builder().locations("classpath:shelter/");
    }

    static List<Map<String, AttributeValue>> scan(DynamoTester tester, String table) {
        return tester.client()
                .scan(scan -> scan.tableName(tester.tableNameFor(table)))
                .items();
    }

    @Test
    void loadsIntoTablesOfItsOwnAndRemovesThem() {
        String name;
        try (DynamoTester one = shelter().build();
                DynamoTester other = shelter()
                        .tableNameResolver(TableNameResolver.timestamp())
                        .build()) {
            one.loadFixtures("pets");
            name = one.tableNameFor("pets");

            assertThat(other.tableNameFor("pets")).matches("pets-\\d{13}").isEqualTo(other.tableNameFor("pets"));
            assertThat(scan(one, "pets")).hasSize(2);
            assertThat(scan(other, "pets")).isEmpty();
            one.reset();
            assertThat(scan(one, "pets")).isEmpty();
        }
        assertThatThrownBy(() -> Engine.CLIENT.describeTable(describe -> describe.tableName(name)))
                .isInstanceOf(ResourceNotFoundException.class);
    }

    @Test
    void leavesATableThatItDidNotMakeAlone() {
        try (DynamoTester owner =
                shelter().tableNameResolver(TableNameResolver.unchanged()).build()) {
            owner.loadFixtures("fixtures/pets.json");

            assertThatThrownBy(shelter().tableNameResolver(TableNameResolver.unchanged())::build)
                    .hasMessageContaining("did not make it");
            assertThat(scan(owner, "pets")).hasSize(2);
        }
    }

    @Test
    void refusesAClientThatMayReachAws() {
        Wire wire = Rig.aws().wire();

        assertThatThrownBy(shelter().client(wire.client())::build).hasMessageContaining("may be AWS");
        assertThat(wire.calls()).isEmpty();
    }

    @Test
    void namesEveryBadItemBeforeWritingAny() {
        write(
                folder,
                "a.json",
                "[{\"id\": \"fine\"},\n{\"name\": \"x\"},\n{\"id\": 5},\n{\"id\": \"big\", \"text\": \""
                        + "x".repeat(410_000) + "\"}]");
        write(folder, "sub/b.yaml", "id: fine");
        try (DynamoTester tester = shelter().fixtures("file:" + folder).build()) {
            assertThat(catchThrowable(tester::loadFixtures).getMessage())
                    .containsPattern("a.json, line 2.*Item 2 lacks the key attribute id")
                    .containsPattern("line 3.*Item 3 has the wrong type")
                    .containsPattern("line 4.*Item 4 is larger than 400 KB")
                    .containsPattern("b.yaml.*repeats the key of item 1");
            assertThatThrownBy(() -> tester.loadFixtures("absent")).hasMessageContaining("no such fixture");
            assertThat(scan(tester, "pets")).isEmpty();
        }
    }

    @Test
    void writesAnotherLoadersItemsInBatches() {
        Wire wire = Rig.emulator().wire();
        try (DynamoTester tester = shelter()
                .client(wire.client())
                .fixtureLoader(name -> Map.of("pets", people(Integer.parseInt(name))))
                .build()) {
            tester.loadFixtures("51");

            assertThat(wire.writes()).filteredOn("BatchWriteItem"::equals).hasSize(3);
            assertThat(canonical(scan(tester, "pets"))).isEqualTo(canonical(people(51)));
            tester.assertTablesMatch("51");
        }
    }

    @Test
    void resetsATableOfManyItems() {
        try (DynamoTester tester = DynamoTester.builder()
                .dynatus(dynatus ->
                        dynatus.definitions(users().index("by-email", "email:S").definition()))
                .fixtureLoader(name -> Map.of("users", people(80)))
                .build()) {
            tester.loadFixtures("many");
            tester.reset();

            assertThat(tester.client()
                            .scan(scan ->
                                    scan.tableName(tester.tableNameFor("users")).indexName("by-email"))
                            .items())
                    .isEmpty();
        }
    }

    @Test
    void aMismatchShowsMissingExtraAndDifferingItems() {
        Path expected = write(folder, "expected.yaml", "[{id: rex, age: '3', seen: {by: a, at: 2}}, {id: kit}]");
        try (DynamoTester tester = shelter().build()) {
            tester.loadFixtures("pets");

            assertThatThrownBy(() -> tester.assertTablesMatch("file:" + expected))
                    .isInstanceOf(AssertionError.class)
                    .hasMessageEndingWith("""
                      differs {id: "rex"}
                        age: expected "3" but was 3
                        seen.at: expected 2 but was 1
                      missing {id: "kit"}
                      extra {age: 5, id: "tom"}\
                    """);
        }
    }

    @Change(id = "age", order = "1")
    static class Birthday {
        @Apply
        void apply(Backfill backfill, Transaction transaction, TableNames names) {
            backfill.run("pets", pet -> item("id", pet.get("id"), "age", 9));
            transaction.delete(
                    delete -> delete.tableName(names.tableName("pets")).key(item("id", "tom")));
        }
    }

    @Test
    void findsAClassByItsIdAndGivesItTheTestersTables() {
        try (DynamoTester tester =
                shelter().dynatus(dynatus -> dynatus.changes(Birthday.class)).build()) {
            tester.loadFixtures("pets");
            tester.runChange("age");
            tester.assertTablesMatch("strays");
            assertThatThrownBy(() -> tester.runChange("aeg")).hasMessageEndingWith("Did you mean \"age\"?");
        }
    }

    @Test
    void runsAChangeAsOftenAsAsked() {
        try (DynamoTester tester = shelter().build()) {
            for (int i = 0; i < 2; i++) {
                tester.loadFixtures("pets");
                tester.runChange(Birthday.class);
                tester.assertTablesMatch("strays");
            }
        }
    }
}
