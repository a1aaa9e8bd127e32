package io.dynatus.released;

import static io.dynatus.support.Samples.canonical;
import static io.dynatus.support.Samples.definition;
import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.item;
import static io.dynatus.support.Samples.users;
import static io.dynatus.support.Samples.write;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.Dynatus;
import io.dynatus.SyncReport;
import io.dynatus.change.Apply;
import io.dynatus.change.Backfill;
import io.dynatus.change.Change;
import io.dynatus.internal.input.definition.Keys;
import io.dynatus.support.Rig;
import io.dynatus.support.Wire;
import java.io.IOException;
import java.net.MalformedURLException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.UpdateItemRequest;

/** Each released build and this one on the same tables, as in a rolling deploy. */
@EnabledIfSystemProperty(named = "released", matches = ".+")
@ParameterizedClass
@ValueSource(strings = {"0.1.0", "0.2.0"})
class SideBySideTest {
    static ReleasedLoader loader;

    @Parameter
    String version;

    @AutoClose
    final Rig rig = Rig.emulator();

    @TempDir
    Path folder;

    private final Map<String, String> settings = new HashMap<>();

    @BeforeParameterizedClassInvocation
    static void load(String version) throws MalformedURLException {
        loader = new ReleasedLoader(version);
    }

    @AfterParameterizedClassInvocation
    static void unload() throws IOException {
        loader.close();
    }

    @BeforeEach
    void fill() {
        settings.putAll(Map.of("prefix", rig.prefix, "location", "file:" + folder));
        write(folder, "counters.json", definition("counters", ""));
        write(folder, "users.json", definition("users", ""));
        rig.given(users());
        rig.put(
                "users",
                IntStream.range(0, 250)
                        .mapToObj(i -> item("id", "u" + i, "email", "e" + i))
                        .toList());
    }

    private Map<String, Object> released(Wire wire) {
        BiFunction<DynamoDbAsyncClient, Map<String, String>, Map<String, Object>> service =
                loader.instanceOf(Service.class);
        return service.apply(wire.client(), settings);
    }

    private Map<String, Object> current(Wire wire) {
        return new Service().apply(wire.client(), settings);
    }

    private void rekey() {
        write(folder, "users.json", definition("users", "").replace("\"id\"", "\"email\""));
        settings.put("on-key-change", "COPY");
    }

    private void killReleasedAt(Predicate<DynamoDbRequest> call) {
        Wire wire = rig.wire();
        AtomicBoolean dead = wire.dying(call, true);
        released(wire);
        assertThat(dead).isTrue();
    }

    private void assertFinished(String key) {
        assertThat(Keys.names(rig.describe("users").keySchema())).containsExactly(key);
        assertThat(rig.items("users"))
                .isEqualTo(canonical(IntStream.range(0, 250)
                        .mapToObj(i -> item("id", "u" + i, "email", "e" + i, "plan", "free"))
                        .toList()));
        assertThat(rig.items("counters")).containsExactly(item("id", "runs", "n", 1));
        assertThat(rig.exists("users.dynatus-copy")).isFalse();
    }

    @Test
    void itsHistoryKeepsItsMeaning() {
        assertThat(released(rig.wire())).containsEntry("sync", true);
        Wire wire = rig.wire();

        assertThat(current(wire)).containsEntry("sync", true);
        assertThat(wire.writes())
                .as("each table's definition is noted, where the release did not")
                .isEqualTo(version.equals("0.1.0") ? List.of("PutItem", "PutItem") : List.of());
        assertFinished("id");
    }

    @Test
    void itsKilledBackfillIsFinished() {
        killReleasedAt(Wire.nth(150, UpdateItemRequest.class::isInstance));

        assertThat(current(rig.wire())).containsEntry("sync", true);
        assertFinished("id");
    }

    @ParameterizedTest
    @CsvSource({"BatchWriteItem,3", "DeleteTable,1", "BatchWriteItem,13", "DeleteTable,2"})
    void itsKilledCopyIsFinished(String call, int number) {
        released(rig.wire());
        rekey();
        killReleasedAt(Wire.nth(number, request -> Wire.name(request).equals(call)));

        assertThat(current(rig.wire())).containsEntry("sync", true);
        assertFinished("email");
    }

    @Change(id = "in-background", order = "0", background = true)
    static class InBackground {
        @Apply
        void apply(Backfill backfill) {
            backfill.capacityPerSecond(100).run("users", user -> {
                user.put("plan", AttributeValue.fromS("free"));
                return user;
            });
        }
    }

    @ParameterizedTest
    @CsvSource({"none,APPLY", "none,VALIDATE", "count,APPLY"})
    void itNeitherRunsNorWaitsForABackgroundChange(String changes, String mode) throws InterruptedException {
        releasedWith(rig.wire(), "none", "APPLY");
        Wire worker = rig.wire();
        rig.time.stopAfter(Duration.ZERO);
        Dynatus job = rig.start(rig.builder(worker, users()).changes(InBackground.class));
        inSync(job.sync().join());
        while (!worker.tableWrites().contains("UpdateItem")) {
            passASecond();
        }
        Wire wire = rig.wire();

        // The job's clock stands still, so it keeps its lock, and a release that waited for it would never start.
        assertThat(releasedWith(wire, changes, mode)).containsEntry("sync", true);

        assertThat(wire.tableWrites()).doesNotContain("UpdateItem");
        assertThat(rig.items("counters")).hasSize(changes.equals("count") ? 1 : 0);
        assertThat(stateOf(job)).isEqualTo(SyncReport.State.STARTED);
        while (stateOf(job) == SyncReport.State.STARTED) {
            passASecond();
        }
        assertThat(stateOf(job)).isEqualTo(SyncReport.State.APPLIED);
        assertThat(worker.tableWrites()).filteredOn("UpdateItem"::equals).hasSize(250);
        assertThat(releasedWith(rig.wire(), changes, mode)).containsEntry("sync", true);
    }

    private Map<String, Object> releasedWith(Wire wire, String changes, String mode) {
        settings.putAll(Map.of("changes", changes, "mode", mode));
        return released(wire);
    }

    private static SyncReport.State stateOf(Dynatus job) {
        return job.report().orElseThrow().changes().get(0).state();
    }

    private void passASecond() throws InterruptedException {
        rig.time.stopAfter(Duration.ofSeconds(1));
        rig.time.sleep(Duration.ofSeconds(1).toNanos());
    }

    @Test
    void itStartsOnFinishedWork() {
        current(rig.wire());
        rekey();
        assertThat(current(rig.wire())).containsEntry("sync", true);
        Wire wire = rig.wire();

        assertThat(released(wire)).containsEntry("sync", true).containsEntry("warnings", List.of());
        assertThat(wire.writes()).isEmpty();
        assertFinished("email");
    }
}
