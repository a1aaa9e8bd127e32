package io.dynatus;

import static io.dynatus.support.Samples.errorOf;
import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.item;
import static io.dynatus.support.Samples.users;
import static io.dynatus.support.Samples.write;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.change.Apply;
import io.dynatus.change.Change;
import io.dynatus.internal.run.frontend.BuilderAccess;
import io.dynatus.support.Rig;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChangeFileRunTest {
    private static final String ADD_PLAN = "table: users\nsteps:\n  - default: {plan: free}\n";

    @AutoClose
    final Rig rig = Rig.emulator();

    @TempDir
    Path folder;

    @BeforeEach
    void fill() {
        rig.given(users());
        rig.put("users", List.of(item("id", "a", "age", "7"), item("id", "b", "plan", "paid", "age", "old")));
        write(folder, "0002-add-plan.yaml", ADD_PLAN);
    }

    private Dynatus.Builder service() {
        return rig.builder(users()).changeLocations("file:" + folder);
    }

    private List<String> plans() {
        return rig.items("users").stream()
                .map(user -> user.containsKey("plan") ? user.get("plan").s() : "none")
                .sorted()
                .toList();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anAppliedFileMayChangeItsLayoutAndNotItsMeaning(boolean background) {
        write(folder, "0002-add-plan.yaml", ADD_PLAN + "background: " + background);
        inSync(rig.run(service().backgroundChanges(BackgroundChanges.WAIT)));
        assertThat(plans()).containsExactly("free", "paid");
        write(
                folder,
                "0002-add-plan.yaml",
                "# Why.\r\n{steps: [{default: {plan: 'free'}}], author: me, table: users}\r\n");
        inSync(rig.run(service()));
        assertThat(rig.last().writes()).isEmpty();

        write(folder, "0002-add-plan.yaml", ADD_PLAN.replace("free", "basic"));
        assertThat(errorOf(rig.run(service())))
                .contains("0002-add-plan.yaml has been edited", "dynatus resolve add-plan applied");
        service()
                .buildPipeline()
                .resolveRecorded("add-plan", Resolution.APPLIED)
                .join();
        inSync(rig.run(service()));

        write(folder, "0002-add-plan.yaml", ADD_PLAN);
        inSync(rig.run(service()));
        assertThat(plans()).containsExactly("free", "paid");
    }

    @Test
    void aPropertyThatIsLeftOnAcceptsOneEdit() {
        inSync(rig.run(service()));
        write(folder, "0002-add-plan.yaml", ADD_PLAN.replace("free", "basic"));
        inSync(rig.run(service().resolve("add-plan", Resolution.APPLIED)));

        write(folder, "0002-add-plan.yaml", ADD_PLAN.replace("free", "gold"));

        assertThat(errorOf(rig.run(service().resolve("add-plan", Resolution.APPLIED))))
                .contains("dynatus.resolve.add-plan.2=applied");
    }

    @Test
    void anUnfinishedFileMayBeCorrected() {
        String convert = "table: users\nsteps: [{convert: {age: number}}]\n";
        write(folder, "0003-age.yaml", convert);
        assertThat(errorOf(rig.run(service()))).contains("1 of 2 items").doesNotContain("old");

        write(folder, "0003-age.yaml", convert + "where: {plan: free}");

        inSync(rig.run(service()));
        assertThat(rig.items("users")).contains(item("id", "a", "age", 7, "plan", "free"));
    }

    @Test
    void aSavedPlanRunsItsFilesAndNoOthers() {
        String json;
        try (Pipeline pipeline = service().buildPipeline()) {
            json = pipeline.review().join().save().toJson();
        }
        write(folder, "0003-wipe.yaml", "table: users\nsteps: [{remove: [plan]}]");

        try (Pipeline pipeline = service().buildPipeline()) {
            inSync(pipeline.apply(SavedPlan.fromJson(json, "plan.json")).join());
        }

        assertThat(plans()).containsExactly("free", "paid");
        assertThat(rig.run(service().mode(Mode.PLAN)).toText())
                .contains("change wipe")
                .doesNotContain("add-plan");
    }

    @Test
    void aDiffShowsNewFilesAndMarksWhatRemovesValues(@TempDir Path next) {
        write(next, "0002-add-plan.yaml", ADD_PLAN);
        write(next, "0003-wipe.yaml", "table: users\nsteps: [{remove: [legacy]}]");

        SyncReport diff = service()
                .buildPipeline()
                .diffTo(service().changeLocations("file:" + next).buildPipeline());

        assertThat(diff.changes()).extracting(SyncReport.DataChange::id).containsExactly("wipe");
        assertThat(diff.toText()).containsPattern("remove.*legacy.*DESTRUCTIVE");
        assertThat(diff.sync()).isFalse();
    }

    @Change(id = "first", order = "1")
    static class First {
        @Apply
        void apply() {}
    }

    @Test
    void aFileNeverRunsAheadOfAClassThatIsLeftToTheApplication() {
        Dynatus.Builder commandLine = service();
        BuilderAccess.leaveToApplication(commandLine, List.of(First.class));
        assertThat(errorOf(rig.run(commandLine))).contains("add-plan comes after first");

        inSync(rig.run(rig.builder(users()).changes(First.class)));
        Dynatus.Builder blind = service();
        BuilderAccess.classesUnknown(blind, false, "Pass --classpath.");
        assertThat(errorOf(rig.run(blind))).contains("Pass --classpath.");
        assertThat(plans()).containsExactly("none", "paid");

        inSync(rig.run(commandLine));
        assertThat(plans()).containsExactly("free", "paid");
    }
}
