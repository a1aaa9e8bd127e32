package io.dynatus;

import static io.dynatus.support.Samples.errorOf;
import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.item;
import static io.dynatus.support.Samples.table;
import static io.dynatus.support.Samples.users;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.change.Apply;
import io.dynatus.change.Change;
import io.dynatus.support.Rig;
import io.dynatus.support.Table;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Applied means that this change ran, here. */
class ChangeIdentityTest {
    private static final Table ORDERS = table("orders", "id:S");

    @AutoClose
    final Rig rig = Rig.emulator();

    final List<String> ran = new CopyOnWriteArrayList<>();

    abstract static class Noted {
        @Apply
        void apply(List<String> ran) {
            ran.add(getClass().getSimpleName());
        }
    }

    @Change(id = "seed", order = "5")
    static class SeedUsers extends Noted {}

    @Change(id = "seed", order = "1")
    static class SeedOrders extends Noted {}

    @Change(id = "index", order = "2")
    static class IndexOrders extends Noted {}

    @Change(id = "seed-users", order = "5")
    static class Respelt extends Noted {}

    private Dynatus.Builder service(String name, Table table, Class<?>... changes) {
        return rig.builder(table).application(name).dependency(ran).changes(changes);
    }

    @ParameterizedTest
    @CsvSource({"'',''", "accounts,shop"})
    void twoServicesEachRunTheirOwn(String first, String second) {
        for (int start = 0; start < 2; start++) {
            assertThat(inSync(rig.run(service(first, users(), SeedUsers.class))).warnings())
                    .isEmpty();
            assertThat(inSync(rig.run(service(second, ORDERS, SeedOrders.class, IndexOrders.class)))
                            .warnings())
                    .isEmpty();
        }

        assertThat(ran).containsExactly("SeedUsers", "SeedOrders", "IndexOrders");
    }

    @Test
    void anotherNameOrClassRunsNothingAgain() {
        inSync(rig.run(service("old", users(), SeedUsers.class)));
        inSync(rig.run(service("new", users(), SeedUsers.class).definitions(ORDERS.definition())));
        inSync(rig.run(service("old", users(), SeedOrders.class)));

        assertThat(ran).containsExactly("SeedUsers");
    }

    @ParameterizedTest
    @EnumSource
    void inDoubtItBlocksUntilAVerdict(Resolution verdict) {
        inSync(rig.run(service("", users(), SeedUsers.class)));
        Dynatus.Builder shop = service("", users(), SeedOrders.class).definitions(ORDERS.definition());

        assertThat(errorOf(rig.run(shop)))
                .contains("SeedUsers", "dynatus.resolve.seed=applied", "dynatus.resolve.seed=retry");

        inSync(rig.run(shop.resolve("seed", verdict)));
        inSync(rig.run(service("", users(), SeedOrders.class).definitions(ORDERS.definition())));
        inSync(rig.run(service("", users(), SeedUsers.class)));
        assertThat(ran).hasSize(verdict == Resolution.RETRY ? 2 : 1);
    }

    @Test
    void twoStagesInOneAccountEachRunTheChange() {
        for (String stage : List.of("dev", "prod", "dev", "prod")) {
            inSync(rig.run(service("shop", table("accounts-" + stage, "id:S"), SeedUsers.class)));
        }

        assertThat(ran).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({"5,1", "none,2"})
    void aMovedHistoryAsksForABaseline(String baseline, int runs) {
        inSync(rig.run(service("shop", users(), SeedUsers.class)));
        rig.put("users", List.of(item("id", "a")));
        Dynatus.Builder moved = service("shop", users(), SeedUsers.class).historyTable("shop_history");

        assertThat(errorOf(rig.run(moved)))
                .contains("dynatus_history has changes", "seed (order 5)", "dynatus.baseline");
        assertThat(rig.last().writes()).isEmpty();

        inSync(rig.run(moved.baseline(baseline)));
        inSync(rig.run(moved.baseline(null)));
        assertThat(ran).hasSize(runs);
    }

    @Test
    void aBaselineAdoptsTablesOnceAndNeverEmptyOnes() {
        rig.given(users(), ORDERS);
        rig.put("users", List.of(item("id", "a")));

        inSync(rig.run(service("", users(), SeedOrders.class, IndexOrders.class).baseline("0001")));
        inSync(rig.run(service("", users(), SeedOrders.class, IndexOrders.class, Respelt.class)
                .baseline("9")));
        assertThat(ran).containsExactly("IndexOrders", "Respelt");

        assertThat(inSync(rig.run(service("", ORDERS, SeedOrders.class).baseline("9")))
                        .warnings())
                .singleElement()
                .asString()
                .contains("new or empty");
        assertThat(ran).endsWith("SeedOrders");
    }

    @Test
    void replicasAskForABaselineUnlessTheHistorySawTheTableCreated() {
        try (Rig aws = Rig.aws()) {
            aws.given(users());
            aws.put("users", List.of(item("id", "a")));
            aws.rules.addReplica(aws.prefix + "users");
            Dynatus.Builder service = aws.builder(users()).dependency(ran).changes(SeedUsers.class);

            assertThat(errorOf(aws.run(service.historyTable("other_region"))))
                    .contains("has replicas", "dynatus.baseline");
            inSync(aws.run(service.historyTable("dynatus_history").baseline("5")));
            assertThat(ran).hasSize(1);
        }
    }

    @Change(id = "half", order = "1")
    static class HalfDone {
        @Apply
        void apply() {
            throw new IllegalStateException("stopped");
        }
    }

    @Test
    void aVerdictFromBeforeTheAttemptSaysNothingAboutIt() {
        Dynatus.Builder leftOn = service("", users(), HalfDone.class)
                .resolve("half", Resolution.APPLIED)
                .resolve("half.2", Resolution.RETRY);
        assertThat(errorOf(rig.run(leftOn))).contains("dynatus.resolve.half.2=applied");

        assertThat(errorOf(rig.run(leftOn)))
                .contains("may be partly done", "dynatus.resolve.half.2=applied", "dynatus.resolve.half=retry");
        assertThat(errorOf(rig.run(leftOn.resolve("half", Resolution.RETRY)))).contains("dynatus.resolve.half.3=retry");

        inSync(rig.run(leftOn.resolve("half", Resolution.APPLIED)));
    }

    @Test
    void aCorrectedIdDoesNotRunTwice() {
        inSync(rig.run(service("", users(), SeedUsers.class)));

        assertThat(errorOf(rig.run(service("", users(), Respelt.class))))
                .contains("its id may have been edited", "dynatus.resolve.seed-users=applied");
        rig.start(service("", users(), Respelt.class))
                .resolve("seed-users", Resolution.APPLIED)
                .join();
        inSync(rig.run(service("", users(), Respelt.class)));
        assertThat(ran).containsExactly("SeedUsers");
    }

    @Test
    void aTableThatIsMadeAnewWarnsAndOneThatIsCopiedDoesNot() {
        inSync(rig.run(service("", users(), SeedUsers.class)));
        for (String key : List.of("a:S", "b:S")) {
            assertThat(inSync(rig.run(service("", table("users", key), SeedUsers.class)
                                    .onKeyChange(OnKeyChange.COPY)))
                            .warnings())
                    .isEmpty();
        }
        assertThat(inSync(rig.run(service("", table("users", "b:S"), SeedUsers.class)))
                        .warnings())
                .isEmpty();

        assertThat(rig.run(service("", users(), SeedUsers.class)
                                .onKeyChange(OnKeyChange.RECREATE)
                                .mode(Mode.PLAN))
                        .toText())
                .contains("deleted or created again");
        rig.db.deleteTable(delete -> delete.tableName(rig.prefix + "users"));
        for (int start = 0; start < 2; start++) {
            assertThat(inSync(rig.run(service("", users(), SeedUsers.class))).warnings())
                    .singleElement()
                    .asString()
                    .contains("users is not the one", "[seed]");
        }
        assertThat(inSync(rig.run(service("", users(), SeedUsers.class).resolve("seed", Resolution.APPLIED)))
                        .warnings())
                .isEmpty();
    }

    @Test
    void onAGlobalTableChangesRunInOneRegion() {
        try (Rig aws = Rig.aws()) {
            aws.given(users());
            aws.rules.addReplica(aws.prefix + "users");
            Supplier<Dynatus.Builder> service =
                    () -> aws.builder(users()).dependency(ran).changes(SeedUsers.class);

            assertThat(aws.run(service.get().mode(Mode.PLAN)).toText()).contains("Set dynatus.changes-region");
            assertThat(inSync(aws.run(service.get().changesRegion("eu-west-1"))).changes())
                    .isEmpty();
            assertThat(errorOf(aws.run(service.get().changesRegion("useast1")))).contains("needs a region");
            assertThat(ran).isEmpty();
            assertThat(inSync(aws.run(service.get().changesRegion("us-east-1"))).warnings())
                    .isEmpty();
            assertThat(ran).hasSize(1);
        }
    }

    @Test
    void aBaselineGivenToAnOlderBuildDoesNotLetLaterChangesRunAgain() {
        inSync(rig.run(service("shop", users(), SeedOrders.class, IndexOrders.class)));
        rig.put("users", List.of(item("id", "a")));
        inSync(rig.run(
                service("shop", users(), SeedOrders.class).historyTable("moved").baseline("2")));

        assertThat(errorOf(rig.run(service("shop", users(), SeedOrders.class, IndexOrders.class)
                        .historyTable("moved"))))
                .contains("dynatus.baseline covers", "dynatus.resolve.index=applied");
        assertThat(ran).hasSize(2);
    }
}
