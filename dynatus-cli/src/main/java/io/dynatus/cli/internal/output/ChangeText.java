package io.dynatus.cli.internal.output;

import io.dynatus.SyncReport;
import java.time.Duration;
import java.util.Optional;

/** How far a data change has come, as a line of text or as a progress bar. */
public final class ChangeText {
    private ChangeText() {}

    public static String state(SyncReport.DataChange change) {
        return change.paused() ? "paused" : Markdown.kebabCase(change.state());
    }

    public static boolean isRunning(SyncReport.DataChange change) {
        return change.state() == SyncReport.State.STARTED && !change.paused();
    }

    public static String line(SyncReport.DataChange change) {
        StringBuilder line = new StringBuilder(change.id() + ": " + state(change));
        if (change.background()) {
            line.append(" (background)");
        }
        change.progress().ifPresent(pass -> {
            line.append(", " + name(pass) + ", " + pass.items());
            pass.total().ifPresent(total -> line.append(" of about " + total));
            line.append(" items read, " + pass.changed() + " changed, " + pass.failed() + " failed");
            if (isRunning(change)) {
                line.append(", " + pass.itemsPerSecond() + " items a second" + timeLeft(pass));
            }
        });
        return line.toString();
    }

    /** The id comes last, since a long line is cut. */
    public static void drawBar(SyncReport.DataChange change, Terminal terminal) {
        Optional<SyncReport.Progress> progress = change.progress().filter(pass -> isRunning(change));
        if (progress.isEmpty()) {
            terminal.progress(0, 0, state(change) + ": " + change.id());
            return;
        }
        SyncReport.Progress pass = progress.get();
        terminal.progress(
                pass.items(),
                pass.total().orElse(0),
                name(pass) + ", " + pass.items() + " read" + (pass.failed() > 0 ? ", " + pass.failed() + " failed" : "")
                        + ", " + pass.itemsPerSecond() + "/s" + timeLeft(pass) + ": " + change.id());
    }

    private static String name(SyncReport.Progress pass) {
        return pass.passNumber() > 0 ? "pass " + pass.passNumber() : pass.pass();
    }

    private static String timeLeft(SyncReport.Progress pass) {
        return pass.timeLeft().map(left -> ", " + text(left) + " left").orElse("");
    }

    private static String text(Duration time) {
        if (time.toHours() > 0) {
            return time.toHours() + "h " + time.toMinutesPart() + "m";
        }
        return (time.toMinutes() > 0 ? time.toMinutes() + "m " : "") + time.toSecondsPart() + "s";
    }
}
