package io.dynatus.internal.input.terraform;

import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.document.Source;
import io.dynatus.internal.input.template.Inputs;
import io.dynatus.internal.input.template.Variables;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values that a run of Terraform would give the root module's variables. */
final class RootVariables implements ModuleInstance.VariableSource {
    private static final Pattern AUTOMATIC = Pattern.compile("((.*/)?terraform|.*\\.auto)\\.tfvars(\\.json)?");

    private final Folders folders;
    private final Inputs inputs;
    private final BiConsumer<Place, String> warnings;

    /** Those that count, with the later ones ahead. */
    private final List<Block> loaded = new ArrayList<>();

    /** Those that Terraform reads only when told to. */
    private final List<Source> others;

    /** The chosen files are those that a location names. */
    RootVariables(Folders folders, Inputs inputs, List<Source> chosen, BiConsumer<Place, String> warnings) {
        this.folders = folders;
        this.inputs = inputs;
        this.warnings = warnings;
        List<Source> files = folders.files(".").stream()
                .filter(file -> Terraform.isVariables(file.name()))
                .sorted(Comparator.comparing(file -> file.name().matches(".*\\.auto\\.tfvars(\\.json)?")))
                .toList();
        // One that Terraform loads by itself belongs to the module beside it, if there is one.
        List<Source> named = chosen.stream()
                .filter(file -> !isAutomatic(file)
                        || file.neighbours().folder(".").stream()
                                .noneMatch(each -> Terraform.isConfiguration(each.name())))
                .toList();
        Stream.concat(files.stream().filter(RootVariables::isAutomatic), named.stream())
                .forEach(file -> loaded.add(0, folders.parse(file)));
        this.others = named.isEmpty()
                ? files.stream().filter(file -> !isAutomatic(file)).toList()
                : List.of();
    }

    private static boolean isAutomatic(Source file) {
        return AUTOMATIC.matcher(file.name()).matches();
    }

    @Override
    public Optional<Node> given(String name, @Nullable Block declaration, Scope own, Place at) {
        Optional<Expression> type = Optional.ofNullable(declaration).flatMap(block -> block.attribute("type"));
        Function<String, Node> read =
                text -> TypeConstraints.takesJson(type, text) ? folders.decode(text, "json", at) : Node.of(text, at);
        return inputs.placeholder(name)
                .map(read)
                .or(() -> loaded.stream()
                        .flatMap(file -> file.attribute(name).stream())
                        .findFirst()
                        .map(own::evaluate))
                .or(() -> inputs.environment().apply("TF_VAR_" + name).map(read))
                .or(() -> inOtherFiles(
                        name, declaration != null && declaration.attributes().containsKey("default"), own, at));
    }

    /** Without a default Terraform must have been given one of them, and where there is only one, that is no guess. */
    private Optional<Node> inOtherFiles(String name, boolean hasDefault, Scope own, Place at) {
        List<Expression> found = others.stream()
                .flatMap(file -> folders.parse(file).attribute(name).stream())
                .toList();
        if (found.isEmpty()) {
            return Optional.empty();
        }
        String remedy = "Add the variables file that you deploy with to dynatus.locations, or set dynatus.placeholders."
                + name + ".";
        String files = found.stream().map(each -> each.place().file()).collect(Collectors.joining(" and "));
        if (hasDefault) {
            warnings.accept(
                    at,
                    "var." + name + " has its default, since Terraform does not load " + files + " by itself. "
                            + remedy);
            return Optional.empty();
        }
        if (found.size() == 1) {
            warnings.accept(
                    at, "var." + name + " has its value from " + files + ", the only file that sets it. " + remedy);
        }
        return Optional.of(
                found.size() == 1
                        ? own.evaluate(found.get(0))
                        : Terms.unknown(at, "var." + name + " is set in " + files + ". " + remedy));
    }

    @Override
    public Node unset(String name, Place at) {
        return Variables.unresolved(at, "var." + name, name);
    }
}
