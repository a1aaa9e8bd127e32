package io.dynatus.cli.internal.commands;

import io.dynatus.DynatusException;
import io.dynatus.SavedPlan;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The plan that an earlier {@code plan --out} has left in the same file. */
final class OldPlanFile {
    private static final String OUT = "--out";

    private OldPlanFile() {}

    /** It goes before the arguments are parsed, so that no failure of any kind leaves it there to be applied. */
    static void remove(List<String> arguments, CommandContext context) throws IOException {
        List<String> options =
                arguments.stream().takeWhile(each -> !each.equals("--")).toList();
        if (options.contains("-h")
                || options.contains("--help")
                || options.stream()
                        .filter(each -> !each.startsWith("-"))
                        .findFirst()
                        .filter("plan"::equals)
                        .isEmpty()) {
            return;
        }
        String out = null;
        for (int i = 0; i < options.size(); i++) {
            if (options.get(i).startsWith(OUT + "=")) {
                out = options.get(i).substring(OUT.length() + 1);
            } else if (options.get(i).equals(OUT) && i + 1 < options.size()) {
                out = options.get(i + 1);
            }
        }
        if (out != null && isPlan(context.resolve(out))) {
            Path file = context.resolve(out).toRealPath();
            try {
                Files.delete(file);
            } catch (IOException mountedOrInAReadOnlyFolder) {
                Files.writeString(file, "");
            }
        }
    }

    private static boolean isPlan(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try {
            SavedPlan.fromJson(Files.readString(file), file.toString());
            return true;
        } catch (DynatusException | CharacterCodingException e) {
            return false;
        }
    }
}
