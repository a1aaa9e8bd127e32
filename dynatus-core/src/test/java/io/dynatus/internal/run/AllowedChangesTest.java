package io.dynatus.internal.run;

import static io.dynatus.support.Samples.errorOf;
import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.only;
import static io.dynatus.support.Samples.table;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.Dynatus;
import io.dynatus.OnKeyChange;
import io.dynatus.SyncReport;
import io.dynatus.support.Rig;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class AllowedChangesTest {
    private final Rig rig = Rig.emulator();

    @Test
    void consentForOneTableLeavesTheOthersProtected() {
        rig.given(table("user_logins", "id:S"), table("orders", "id:S"));
        Dynatus.Builder both = rig.builder(table("user_logins", "email:S"), table("orders", "ref:S"))
                .table("USERLOGINS", table -> table.onKeyChange(OnKeyChange.RECREATE));

        assertThat(rig.run(both).error().orElseThrow())
                .contains("dynatus.tables.orders.on-key-change")
                .doesNotContain("user_logins");
        assertThat(rig.run(both.table("orders", table -> table.onKeyChange(OnKeyChange.RECREATE)))
                        .sync())
                .isTrue();
    }

    @Test
    void aTableCanBeKeptOutOfAGeneralConsent() {
        rig.given(table("users", "id:S"));

        SyncReport report = rig.run(rig.builder(table("users", "email:S"))
                .onKeyChange(OnKeyChange.RECREATE)
                .table("users", table -> table.onKeyChange(OnKeyChange.FAIL)));

        assertThat(report.migrated().get(0).status()).isEqualTo(SyncReport.Status.BLOCKED);
    }

    @Test
    void aNameThatIsNoTablesIsAMistake() {
        SyncReport report =
                rig.run(rig.builder(table("users", "id:S")).table("user", table -> table.ignoreCapacity(true)));

        assertThat(report.error().orElseThrow()).contains("dynatus.tables.user", "No table user is declared", "users");
        assertThat(rig.exists("users")).isFalse();
    }

    @Test
    void onlyTheIndexesThatAreNamedAreDropped() {
        rig.given(table("users", "id:S").index("by-a", "a:S").index("by-b", "b:S"));

        SyncReport report =
                rig.run(rig.builder(table("users", "id:S")).option("tables.users.drop-indexes", "by-a, gone"));

        assertThat(only(inSync(report)).warnings())
                .singleElement()
                .asString()
                .contains("dynatus.tables.users.drop-indexes=by-b");
        assertThat(rig.describe("users").globalSecondaryIndexes())
                .extracting(index -> index.indexName())
                .containsExactly("by-b");
    }

    @Test
    void consentDoesNotReachANamesakeInAnotherTarget() {
        rig.given(table("users", "id:S"), table("old_users", "id:S"), table("old_logs", "id:S"));
        Function<OnKeyChange, SyncReport> start = own -> rig.run(rig.builder(table("users", "email:S"))
                .option("tables.users.on-key-change", "recreate")
                .option("tables.logs.on-key-change", "recreate")
                .target("archive", rig.wire().client(), archive -> {
                    archive.tablePrefix(rig.prefix + "old_")
                            .definitions(
                                    table("users", "email:S").definition(),
                                    table("logs", "at:S").definition());
                    if (own != null) {
                        archive.table("users", users -> users.onKeyChange(own));
                    }
                }));

        assertThat(errorOf(start.apply(null)))
                .startsWith(rig.prefix + "old_users:")
                .contains("dynatus.targets.archive.tables.users.on-key-change")
                .doesNotContain("logs");
        inSync(start.apply(OnKeyChange.RECREATE));
    }
}
