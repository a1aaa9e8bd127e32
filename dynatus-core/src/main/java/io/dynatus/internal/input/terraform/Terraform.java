package io.dynatus.internal.input.terraform;

import io.dynatus.internal.input.document.Includes;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.document.Problems;
import io.dynatus.internal.input.document.Source;
import io.dynatus.internal.input.template.Inputs;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the resources that concern tables in one folder and in the local modules that it calls. */
public final class Terraform {
    public static final String TABLE = "aws_dynamodb_table";
    public static final String INDEX = "aws_dynamodb_global_secondary_index";
    public static final String SCALING = "aws_appautoscaling_target";

    /** Stands for the type of a call to terraform-aws-modules/dynamodb-table/aws. */
    public static final String TABLE_MODULE = "module";

    private static final String ASK_TERRAFORM =
            "Dynatus can also read the output of `terraform show -json` in place of these files.";

    private static final Set<String> META = Set.of(
            "count",
            "for_each",
            "depends_on",
            "provider",
            "providers",
            "lifecycle",
            "provisioner",
            "timeouts",
            "source",
            "version");
    private static final Pattern CONCERNS_TABLES =
            Pattern.compile("aws(cc)?_dynamodb_(?!table_export).*|aws_cloudformation_stack(_set)?");

    /**
     * One instance of a resource.
     *
     * @param ignored its {@code ignore_changes}, such as {@code read_capacity}, {@code tags.Owner} or {@code all}
     */
    public record Resource(String type, Node values, Set<String> ignored) {}

    /**
     * What one configuration or state holds.
     *
     * @param region that of the default provider; a null node if it has none
     */
    public record Contents(List<Resource> resources, Node region) {}

    private final List<Resource> resources = new ArrayList<>();
    private final BiConsumer<Place, String> warnings;
    private final Problems problems = new Problems();
    private final Set<Place> unread = new HashSet<>();

    private Terraform(BiConsumer<Place, String> warnings) {
        this.warnings = warnings;
    }

    public static boolean isConfiguration(String file) {
        return file.matches("(?s).*\\.(tf|tofu)(\\.json)?");
    }

    public static boolean isVariables(String file) {
        return file.endsWith(".tfvars") || file.endsWith(".tfvars.json");
    }

    public static boolean concernsTables(String type) {
        return CONCERNS_TABLES.matcher(type).matches();
    }

    static boolean isTableModule(String source) {
        return source.matches(
                ".*terraform-aws-modules/(dynamodb-table/aws|terraform-aws-dynamodb-table)(\\.git)?/*(\\?.*)?");
    }

    /**
     * Reads the folder of the root file.
     *
     * @param variableFiles those that a location names
     */
    public static Contents read(
            Includes includes, Inputs inputs, List<Source> variableFiles, BiConsumer<Place, String> warnings) {
        Folders folders = new Folders(includes);
        Terraform terraform = new Terraform(warnings);
        List<Source> files = folders.files(".");
        files.stream()
                .filter(file -> Folders.isReplaced(file, files))
                .forEach(file -> warnings.accept(
                        Place.of(file.name()),
                        "The .tofu file of the same name is read in its place, as OpenTofu does."));
        ModuleInstance root = new ModuleInstance(
                folders, inputs, ".", new RootVariables(folders, inputs, variableFiles, warnings), 0);
        terraform.visit(root, Providers.NONE);
        terraform.problems.throwIfAny();
        return new Contents(
                terraform.resources, explained(Providers.NONE.in(root).defaultRegion(root.body.place())));
    }

    /** Not by {@link Node#with}, since the letter case of a tag counts. */
    public static Node withDefaultTags(Node own, Node defaults) {
        if (defaults.isNull() || !(own.isMap() || own.isNull())) {
            return own;
        }
        Map<String, Node> tags =
                new LinkedHashMap<>(defaults.isUnresolved() ? Map.of("default_tags", defaults) : Map.of());
        Stream.concat(defaults.entries().stream(), own.entries().stream())
                .filter(tag -> !tag.value().isNull())
                .forEach(tag -> tags.put(tag.key(), tag.value()));
        return Node.of(tags, own.place());
    }

    /** Each unknown part says where else its value can come from. */
    private static Node explained(Node value) {
        if (value.isUnresolved()) {
            return value.text().contains("terraform show")
                    ? value
                    : Node.scalar(value.kind(), value.text() + " " + ASK_TERRAFORM, value.place());
        }
        return value.eachValue(Terraform::explained);
    }

    private void unread(Block block, String what) {
        if (unread.size() < 100 && unread.add(block.place())) {
            warnings.accept(
                    block.place(), what + " may add or alter a table, and Dynatus does not read it. " + ASK_TERRAFORM);
        }
    }

    private void add(String type, Block block, Scope scope, Providers providers) {
        Resource resource = providers.complete(new Resource(type, scope.values(block, META), ignored(block)), block);
        resources.add(new Resource(type, explained(resource.values()), resource.ignored()));
    }

    private void visit(ModuleInstance module, Providers passed) {
        Providers providers = passed.in(module);
        for (Block block : module.body.blocks()) {
            if (block.type().equals("resource")) {
                resource(block, module.scope, providers);
            } else if (block.type().equals("module")) {
                call(block, module, providers.passedBy(block));
            }
        }
    }

    private void resource(Block block, Scope scope, Providers providers) {
        String type = block.label(0);
        String name = type + "." + block.label(1);
        if (type.equals(TABLE) || type.equals(INDEX)) {
            required(block, name, scope).values().forEach(each -> add(type, block, each, providers));
        } else if (type.equals(SCALING)) {
            // One that may exist counts, since that leaves the live capacity alone.
            possible(block, scope)
                    .forEach(each -> resources.add(new Resource(type, each.values(block, META), Set.of())));
        } else if (concernsTables(type) && !possible(block, scope).isEmpty()) {
            unread(block, "The resource " + name);
        }
    }

    private void call(Block block, ModuleInstance module, Providers providers) {
        String source = ModuleInstance.source(block);
        String name = "module." + block.label(0);
        Optional<String> folder = module.folderOf(block);
        if (isTableModule(source)) {
            required(block, name, module.scope).values().forEach(each -> add(TABLE_MODULE, block, each, providers));
        } else if (folder.isPresent() && mayHoldTables(module.folders(), folder.get(), 0)) {
            required(block, name, module.scope)
                    .forEach((key, each) -> visit(module.child(block, folder.get(), key, each), providers));
        } else if (!isOtherServicesModule(source)
                && !possible(block, module.scope).isEmpty()) {
            reportRemote(block, folder, module.folders());
        }
    }

    private static boolean isOtherServicesModule(String source) {
        return source.matches("(.*/)?terraform-aws-modules/(?!.*dynamo).*");
    }

    /** Names the called module if it has no folder, and else those below it that have none. */
    private void reportRemote(Block call, Optional<String> folder, Folders folders) {
        folder.ifPresentOrElse(
                path -> folders.module(path)
                        .blocks("module")
                        .filter(inner -> !isOtherServicesModule(ModuleInstance.source(inner)))
                        .forEach(inner -> reportRemote(inner, ModuleInstance.folderOf(folders, path, inner), folders)),
                () -> unread(call, "The module " + call.label(0) + ", which is not in a local folder,"));
    }

    /** Without evaluating anything, so that an unknown count on another module stops nothing. */
    private static boolean mayHoldTables(Folders folders, String folder, int depth) {
        Block body = folders.module(folder);
        folders.budget().spend(Node.of(null, body.place()), 10);
        return depth > 20
                || body.blocks("resource")
                        .anyMatch(block -> concernsTables(block.label(0))
                                || (block.label(0).equals(SCALING)
                                        && !(block.attributes().get("service_namespace")
                                                        instanceof Expression.Literal service
                                                && !service.value().text().equals("dynamodb"))))
                || body.blocks("module").map(ModuleInstance::source).toList().stream()
                        .anyMatch(source -> source.startsWith(".")
                                ? mayHoldTables(folders, folder + "/" + source, depth + 1)
                                : source.contains("dynamo"));
    }

    private Map<String, Scope> required(Block block, String name, Scope scope) {
        try {
            return scope.instances(block);
        } catch (Terms.NoValue e) {
            problems.add(
                    e.node.place(),
                    "How many there are of " + name + " is not known: "
                            + explained(e.node).text());
            return Map.of();
        }
    }

    private static Collection<Scope> possible(Block block, Scope scope) {
        try {
            return scope.instances(block).values();
        } catch (Terms.NoValue e) {
            return List.of(scope.with("each", e.node, block.place()).with("count", e.node, block.place()));
        }
    }

    private static Set<String> ignored(Block block) {
        return block.blocks("lifecycle")
                .flatMap(lifecycle -> lifecycle.ignoredChanges().stream())
                .collect(Collectors.toSet());
    }
}
