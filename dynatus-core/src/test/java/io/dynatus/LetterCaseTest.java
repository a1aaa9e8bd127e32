package io.dynatus;

import static io.dynatus.support.Samples.errorOf;
import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.table;
import static io.dynatus.support.Samples.users;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.support.Engine;
import io.dynatus.support.Rig;
import io.dynatus.support.Table;
import io.dynatus.support.Wire;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import software.amazon.awssdk.services.dynamodb.model.ListTablesRequest;
import software.amazon.awssdk.services.dynamodb.model.ListTablesResponse;

class LetterCaseTest {
    private static final Table CAPITAL = table("Users", "id:S");

    @AutoClose
    final Rig rig = Rig.emulator();

    @Test
    void theEmbeddedEngineRefusesADeclaredPairBeforeAnyWrite() {
        assertThat(errorOf(rig.sync(CAPITAL, users()))).contains(rig.prefix + "Users and " + rig.prefix + "users");
        assertThat(rig.last().writes()).isEmpty();
        assertThat(errorOf(rig.sync(users().index("by-a", "a:S").index("BY-A", "b:S"))))
                .contains("indexes BY-A and by-a");
        assertThat(rig.last().writes()).isEmpty();
    }

    @Test
    void oneOfThePairMayBeLiveAndOnALaterPage() {
        rig.given(table("AAA", "id:S"), CAPITAL);
        Wire paged = rig.wire()
                .with((request, next) ->
                        request instanceof ListTablesRequest list && list.exclusiveStartTableName() == null
                                ? Engine.send(list.copy(small -> small.limit(1)))
                                : next.answer(request));

        assertThat(errorOf(rig.run(rig.builder(paged, users())))).contains("differ only in case");
        assertThat(paged.writes()).isEmpty();
        rig.given(CAPITAL);
        assertThat(rig.last().calls()).noneMatch(call -> call.contains("ListTables"));
    }

    @Test
    void otherEmulatorsAndAwsTakeThePair() {
        Wire other = rig.wire()
                .with((request, next) -> request instanceof ListTablesRequest
                        ? ListTablesResponse.builder().build()
                        : next.answer(request));
        inSync(rig.run(rig.builder(other, CAPITAL, users())));

        try (Rig aws = Rig.aws()) {
            assertThat(aws.run(aws.builder(CAPITAL, users()).mode(Mode.PLAN)).migrated())
                    .extracting(SyncReport.Table::action)
                    .containsExactly(SyncReport.Action.CREATE, SyncReport.Action.CREATE);
            assertThat(aws.last().calls()).noneMatch(call -> call.contains("ListTables"));
        }
    }
}
