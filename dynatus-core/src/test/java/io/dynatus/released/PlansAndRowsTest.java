package io.dynatus.released;

import static io.dynatus.support.Samples.definition;
import static io.dynatus.support.Samples.item;
import static io.dynatus.support.Samples.write;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.internal.input.definition.Keys;
import io.dynatus.support.Rig;
import java.net.MalformedURLException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;

/** What 0.2.0 saves or records, this build reads, and the reverse. 0.1.0 had no plans and no way to list its rows. */
@EnabledIfSystemProperty(named = "released", matches = ".+")
class PlansAndRowsTest {
    @AutoClose
    static ReleasedLoader loader;

    @AutoClose
    final Rig rig = Rig.emulator();

    @TempDir
    Path folder;

    @BeforeAll
    static void load() throws MalformedURLException {
        loader = new ReleasedLoader("0.2.0");
    }

    private String job(boolean released, String... arguments) {
        List<String> all = new ArrayList<>(List.of(arguments));
        all.addAll(List.of(
                "table-prefix=" + rig.prefix, "locations=file:" + folder, "placeholders.stage=dev", "emulator=false"));
        BiFunction<DynamoDbAsyncClient, List<String>, String> job =
                released ? loader.instanceOf(DeployJob.class) : new DeployJob();
        return job.apply(rig.wire().client(), all);
    }

    private void deploy(boolean plannedByReleased, boolean appliedByReleased, String key, String release) {
        write(folder, "users.json", definition("users", "").replace("\"id\"", '"' + key + '"'));
        String plan = job(plannedByReleased, "plan", "tables.users.on-key-change=copy", "release=" + release);
        assertThat(job(appliedByReleased, "apply", plan)).startsWith("{\"sync\":true");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void oneAppliesThePlanOfTheOther(boolean plannedByReleased) {
        deploy(plannedByReleased, !plannedByReleased, "id", "1");
        rig.put("users", List.of(item("id", "a", "email", "e")));
        deploy(plannedByReleased, !plannedByReleased, "email", "2");

        assertThat(Keys.names(rig.describe("users").keySchema())).containsExactly("email");
        assertThat(rig.items("users")).containsExactly(item("id", "a", "email", "e"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void bothReadTheSameHistory(boolean writtenByReleased) {
        deploy(writtenByReleased, writtenByReleased, "email", "1");
        deploy(writtenByReleased, writtenByReleased, "id", "2");
        write(folder, "counters.json", definition("counters", ""));
        BiFunction<DynamoDbAsyncClient, Map<String, String>, Map<String, Object>> service =
                writtenByReleased ? loader.instanceOf(Service.class) : new Service();
        assertThat(service.apply(rig.wire().client(), Map.of("prefix", rig.prefix, "location", "file:" + folder)))
                .containsEntry("sync", true);

        assertThat(job(true, "history"))
                .contains("users, true, shop, 1,", "users, true, shop, 2,", "count, APPLIED", "add-plan, APPLIED")
                .isEqualTo(job(false, "history"));
    }
}
