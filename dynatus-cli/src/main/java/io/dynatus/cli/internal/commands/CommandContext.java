package io.dynatus.cli.internal.commands;

import io.dynatus.Dynatus;
import io.dynatus.SyncReport;
import io.dynatus.cli.internal.UserErrorException;
import io.dynatus.cli.internal.output.ChangeText;
import io.dynatus.cli.internal.output.Terminal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** What a command runs in: its folder, its environment variables and its terminal. */
public record CommandContext(Path folder, Map<String, String> environment, Terminal terminal) {
    private static final int QUIET_POLLS = 5;

    Path resolve(String path) {
        return folder.resolve(path).normalize();
    }

    <T extends @Nullable Object> T await(CompletableFuture<T> work) {
        return await(work, () -> terminal.progress(0, 0, "working"));
    }

    /** Waits for the work, which has a deadline of its own, and shows its progress once it takes long. */
    <T extends @Nullable Object> T await(CompletableFuture<T> work, Runnable progress) {
        try {
            for (int polls = 0; ; polls++) {
                try {
                    return work.get(200, TimeUnit.MILLISECONDS);
                } catch (TimeoutException notFinished) {
                    if (polls >= QUIET_POLLS) {
                        progress.run();
                    }
                }
            }
        } catch (InterruptedException e) {
            throw new UserErrorException("Stopped before the command finished. Run it again to continue.", e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } finally {
            terminal.clearProgress();
        }
    }

    /** Waits for a sync, with a bar of its steps, and then of each data change. */
    SyncReport awaitSync(CompletableFuture<SyncReport> sync, Dynatus dynatus) {
        return await(sync, () -> {
            Optional<SyncReport> now = dynatus.report();
            List<SyncReport.Step> steps = now.stream()
                    .flatMap(report -> report.migrated().stream())
                    .flatMap(table -> table.steps().stream())
                    .toList();
            Optional<SyncReport.DataChange> change = now.stream()
                    .flatMap(report -> report.changes().stream())
                    .filter(ChangeText::isRunning)
                    .findFirst();
            if (change.isPresent() && steps.stream().noneMatch(step -> step.status() == SyncReport.Status.RUNNING)) {
                ChangeText.drawBar(change.get(), terminal);
                return;
            }
            long done = steps.stream()
                    .filter(step ->
                            step.status() != SyncReport.Status.PLANNED && step.status() != SyncReport.Status.RUNNING)
                    .count();
            terminal.progress(
                    done,
                    steps.size(),
                    steps.stream()
                            .filter(step -> step.status() == SyncReport.Status.RUNNING)
                            .findFirst()
                            .map(step -> done + "/" + steps.size() + " "
                                    + step.progress()
                                            .map(pass -> pass.pass() + ": " + pass.items() + " items")
                                            .orElse(step.description()))
                            .orElse("working"));
        });
    }
}
