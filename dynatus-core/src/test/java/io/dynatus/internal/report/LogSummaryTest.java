package io.dynatus.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.SyncReport;
import io.dynatus.internal.planning.plan.Effect;
import io.dynatus.internal.planning.plan.Step;
import io.dynatus.internal.planning.plan.TablePlan;
import java.util.List;
import org.junit.jupiter.api.Test;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;

class LogSummaryTest {
    @Test
    void namesWhatWasDoneAndNotWhatIsStillToCome() {
        CreateTableRequest request =
                CreateTableRequest.builder().deletionProtectionEnabled(true).build();
        Step create = Step.call(Step.CREATE_TABLE, Effect.ADDS, "create table", request);
        Step later = Step.call("later", Effect.ADDS, "a later step", null);
        TableState state = new TableState("users", "default", "users.json");
        state.note(new TablePlan(SyncReport.Action.CREATE, List.of(create, later), List.of(), List.of()));
        state.seed("seed 1 item from users.json", SyncReport.Status.PLANNED);
        state.mark(create.key(), SyncReport.Status.DONE, "");

        assertThat(state.summary()).isEqualTo("create table (deletion protection: on)");
    }
}
