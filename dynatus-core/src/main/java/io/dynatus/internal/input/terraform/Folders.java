package io.dynatus.internal.input.terraform;

import io.dynatus.internal.input.document.Includes;
import io.dynatus.internal.input.document.InvalidInput;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.document.Source;
import io.dynatus.internal.input.template.Budget;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The folders of one configuration, each parsed once, and what all its modules share. */
final class Folders {
    private static final Pattern OVERRIDE = Pattern.compile("(.*[/_])?override\\.(tf|tofu)(\\.json)?");

    private final Includes includes;
    private final Budget budget = new Budget();
    private final Map<String, Block> parsed = new HashMap<>();

    Folders(Includes includes) {
        this.includes = includes;
    }

    Budget budget() {
        return budget;
    }

    /** The files of a folder, given relative to the root module's. */
    List<Source> files(String folder) {
        return includes.root().neighbours().folder(folder).stream()
                .filter(file -> !file.name().matches("(.*/)?\\.[^/]*"))
                .toList();
    }

    Block parse(Source file) {
        return new FileParser(includes).parse(file);
    }

    /** All blocks of the folder's files, as one body. */
    Block module(String folder) {
        List<Source> all = files(folder);
        List<Source> files = all.stream()
                .filter(file -> Terraform.isConfiguration(file.name()) && !isReplaced(file, all))
                .sorted(Comparator.comparing(
                        file -> OVERRIDE.matcher(file.name()).matches()))
                .toList();
        return parsed.computeIfAbsent(files.isEmpty() ? "" : files.get(0).url(), key -> {
            List<Block> blocks = new ArrayList<>();
            files.forEach(file -> parse(file).blocks().forEach(block -> {
                if (OVERRIDE.matcher(file.name()).matches() && !block.type().equals("locals")) {
                    override(blocks, block);
                } else {
                    blocks.add(block);
                }
            }));
            return new Block("", List.of(), Map.of(), blocks, Place.of(folder));
        });
    }

    /** OpenTofu reads main.tofu in place of main.tf. */
    static boolean isReplaced(Source file, List<Source> folder) {
        String other = file.name().replaceFirst("\\.tf(\\.json)?$", ".tofu$1");
        return !other.equals(file.name())
                && folder.stream().anyMatch(each -> each.name().equals(other));
    }

    private static void override(List<Block> blocks, Block override) {
        if (blocks.stream().anyMatch(override::isSameObject)) {
            blocks.replaceAll(base -> override.isSameObject(base) ? base.overriddenBy(override) : base);
        } else if (override.type().equals("provider")) {
            blocks.add(override);
        } else if (override.type().equals("resource") && Terraform.concernsTables(override.label(0))) {
            throw override.place()
                    .error("There is no " + String.join(".", override.labels()) + " to override. Correct the name.");
        }
    }

    /** The functions that read local files, or parse what those hold. */
    Map<String, Arguments.Function> functions() {
        return Map.of(
                "file",
                        a -> includes.findData(includes.root().name(), a.text(0))
                                .map(includes::text)
                                .orElseThrow(() -> a.unsupported("file() but for a JSON or YAML file that is there")),
                "jsondecode", a -> decode(a.text(0), "json", a.place()),
                "yamldecode", a -> decode(a.text(0), "yaml", a.place()));
    }

    Node decode(String text, String extension, Place at) {
        try {
            return includes.parse("value." + extension, text).placed(at);
        } catch (InvalidInput e) {
            return Terms.unknown(
                    at,
                    "The text is not valid " + extension.toUpperCase(Locale.ROOT) + " within the limits, at its line "
                            + e.problems().get(0).place().line() + ". Correct it.");
        }
    }
}
