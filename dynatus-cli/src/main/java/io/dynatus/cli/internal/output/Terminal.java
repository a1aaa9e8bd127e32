package io.dynatus.cli.internal.output;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where the result, the notes and the progress go. */
public final class Terminal {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");
    private static final int BAR = 24;

    private final Consumer<String> out;
    private final Consumer<String> err;
    private final @Nullable Supplier<@Nullable String> input;
    private final boolean coloured;
    private boolean showsProgress;
    private volatile boolean asking;

    /** The input is null unless the terminal is interactive. */
    public Terminal(
            Consumer<String> out, Consumer<String> err, @Nullable Supplier<@Nullable String> input, boolean coloured) {
        this.out = out;
        this.err = err;
        this.input = input;
        this.coloured = coloured;
    }

    public static Terminal ofThisProcess() {
        PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
        PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);
        boolean interactive = hasTerminal();
        return new Terminal(
                out::print,
                err::print,
                interactive ? Terminal::readLine : null,
                interactive && System.getenv("NO_COLOR") == null && !"dumb".equals(System.getenv("TERM")));
    }

    /** Some JDKs give a console to a redirected process too, and those can tell the difference. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasTerminal() {
        Console console = System.console();
        try {
            return console != null
                    && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException olderJdk) {
            return true;
        }
    }

    private static @Nullable String readLine() {
        try {
            return new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)).readLine();
        } catch (IOException e) {
            return null;
        }
    }

    /** A name from a file or a table cannot send escape sequences to the terminal. */
    static String escapeControlCharacters(String line) {
        return CONTROL.matcher(line)
                .replaceAll(found ->
                        String.format(Locale.ROOT, "\\\\u%04x", found.group().codePointAt(0)));
    }

    public boolean isInteractive() {
        return input != null;
    }

    /** A thread that waits for input cannot be interrupted, and has nothing to clean up. */
    public boolean isAsking() {
        return asking;
    }

    public boolean isColoured() {
        return coloured;
    }

    /** Text that is safe as it is. */
    public synchronized void result(String text) {
        clearProgress();
        out.accept(text.endsWith("\n") ? text : text + "\n");
    }

    public synchronized void note(String text) {
        clearProgress();
        text.lines().forEach(line -> err.accept(escapeControlCharacters(line.replace("\t", "    ")) + "\n"));
    }

    public boolean confirm(String question) {
        err.accept(question + " Type yes to go on: ");
        asking = true;
        String answer = Objects.requireNonNull(input).get();
        asking = false;
        return answer != null && answer.strip().matches("(?i)y|yes");
    }

    /** With no total, the bar only shows that work goes on. A total may be an estimate that is too low. */
    public synchronized void progress(long done, long total, String what) {
        if (isInteractive()) {
            int filled = total > 0
                    ? (int) (BAR * Math.min(done, total) / total)
                    : (int) (System.nanoTime() / 200_000_000 % BAR + BAR) % BAR;
            String line = "[" + (total > 0 ? "#" : "-").repeat(filled) + ">" + "-".repeat(BAR - filled) + "] "
                    + escapeControlCharacters(what);
            err.accept("\r" + line.substring(0, Math.min(line.length(), 79)) + "\u001b[K");
            showsProgress = true;
        }
    }

    public synchronized void clearProgress() {
        if (showsProgress) {
            err.accept("\r\u001b[K");
            showsProgress = false;
        }
    }

    /** For a logger, so that its lines neither break the bar nor carry control characters. */
    public PrintStream asLog() {
        return new PrintStream(
                new ByteArrayOutputStream() {
                    @Override
                    public synchronized void flush() {
                        if (count > 0 && buf[count - 1] == '\n') {
                            note(toString(StandardCharsets.UTF_8));
                            reset();
                        }
                    }
                },
                true,
                StandardCharsets.UTF_8);
    }
}
