package io.dynatus.cli.internal.commands;

import io.dynatus.Pipeline;
import io.dynatus.SyncReport;
import io.dynatus.cli.internal.UserErrorException;
import io.dynatus.cli.internal.output.CommandResult;
import io.dynatus.cli.internal.output.ScanResult;
import io.dynatus.cli.internal.project.Connection;
import io.dynatus.cli.internal.project.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "plan",
        description = "Show what apply would do to the live tables. Writes nothing to DynamoDB.",
        footer = "  dynatus plan --profile=prod --scan --out=plan.json")
final class PlanCommand extends LiveTablesCommand {
    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Save the plan to this file, to run it later with apply --plan.")
    @Nullable
    String out;

    @Option(
            names = "--scan",
            description =
                    "Scan the tables to count the items that a step would lose or affect, and try the pending backfills without writing.")
    boolean scan;

    @Option(names = "--show-keys", description = "With --scan, print keys of items on which a change would fail.")
    boolean showKeys;

    @Option(
            names = "--scan-capacity",
            paramLabel = "UNITS",
            description =
                    "Read capacity units per second that --scan may use. Default: half of the table's read capacity, at most 1000.")
    int capacity;

    @Option(names = "--exit-code", description = "Exit with 2 if there is a difference.")
    boolean exitCode;

    PlanCommand(CommandContext context) {
        super(context);
    }

    static int exitCode(SyncReport report, boolean onDifference) {
        return report.exitCode() == 0
                        && onDifference
                        && (!report.sync() || !withSkippedSteps(report).isEmpty())
                ? 2
                : report.exitCode();
    }

    @Override
    int run(Project project) throws IOException {
        if (showKeys && !scan) {
            throw new UserErrorException("--show-keys prints what a scan finds. Add --scan.");
        }
        if (out != null) {
            requireNoOtherFile(out);
        }
        try (Connection connection = connect(project);
                Pipeline pipeline = builder(project, connection).buildPipeline()) {
            Pipeline.Review review = context.await(pipeline.review());
            SyncReport report = review.report();
            print(scan ? scanned(review, project) : CommandResult.of(report), notes(project, report));
            if (out != null && report.exitCode() == 0) {
                Files.writeString(context.resolve(out), review.save().toJson());
                context.terminal()
                        .note("Saved. To apply this plan, run apply --plan=" + out
                                + " with the same profile and connection.");
            } else if (out != null) {
                context.terminal().note("Nothing was saved to " + out + ".");
            }
            return exitCode(report, exitCode);
        }
    }

    /** An earlier plan is gone by now. */
    private void requireNoOtherFile(String name) throws IOException {
        Path file = context.resolve(name);
        if (Files.isRegularFile(file) && Files.size(file) > 0) {
            throw new UserErrorException(
                    name
                            + " already exists and is not a plan that this version of Dynatus can read, so it was not overwritten. Name another file.");
        }
    }

    private CommandResult scanned(Pipeline.Review review, Project project) {
        AtomicReference<String> latest = new AtomicReference<>("scan");
        int units = capacity > 0
                ? capacity
                : project.settings
                        .get("copy.capacity-per-second")
                        .map(text -> Integer.parseInt(text.strip()))
                        .orElse(0);
        Consumer<SyncReport.Progress> progress = pass -> latest.set(pass.pass() + ": " + pass.items() + " items");
        List<Pipeline.Impact> impacts = context.await(
                showKeys ? review.scanWithKeys(units, progress) : review.scan(units, progress),
                () -> context.terminal().progress(0, 0, Objects.requireNonNull(latest.get())));
        return ScanResult.of(review.report(), impacts);
    }
}
