package io.dynatus.internal.input.terraform;

import io.dynatus.internal.input.document.Includes;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.document.Problems;
import io.dynatus.internal.input.document.Source;
import io.dynatus.internal.input.template.Inputs;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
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

    private final List<Resource> resources = new ArrayList<>();
    private final BiConsumer<Place, String> unread;
    private final Problems problems = new Problems();

    private Terraform(BiConsumer<Place, String> unread) {
        this.unread = unread;
    }

    public static boolean isConfiguration(String file) {
        return file.endsWith(".tf") || file.endsWith(".tf.json");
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
     * @param unread takes the name of each thing that may touch a table, and is not read
     */
    public static List<Resource> read(
            Includes includes,
            Inputs inputs,
            List<Source> variableFiles,
            BiConsumer<Place, String> unread,
            BiConsumer<Place, String> warnings) {
        Folders folders = new Folders(includes);
        Terraform terraform = new Terraform(unread);
        terraform.visit(new ModuleInstance(
                folders, inputs, ".", new RootVariables(folders, inputs, variableFiles, warnings), 0));
        terraform.problems.throwIfAny();
        return terraform.resources;
    }

    private void visit(ModuleInstance module) {
        for (Block block : module.body.blocks()) {
            if (block.type().equals("resource")) {
                resource(block, module.scope);
            } else if (block.type().equals("module")) {
                call(block, module);
            }
        }
    }

    private void resource(Block block, Scope scope) {
        String type = block.label(0);
        String name = type + "." + block.label(1);
        if (type.equals(TABLE) || type.equals(INDEX)) {
            required(block, name, scope)
                    .values()
                    .forEach(each -> resources.add(new Resource(type, each.values(block, META), ignored(block))));
        } else if (type.equals(SCALING)) {
            // One that may exist counts, since that leaves the live capacity alone.
            possible(block, scope)
                    .forEach(each -> resources.add(new Resource(type, each.values(block, META), Set.of())));
        } else if (concernsTables(type) && !possible(block, scope).isEmpty()) {
            unread.accept(block.place(), "The resource " + name);
        }
    }

    private void call(Block block, ModuleInstance module) {
        String source = ModuleInstance.source(block);
        String name = "module." + block.label(0);
        Optional<String> folder = module.folderOf(block);
        if (isTableModule(source)) {
            required(block, name, module.scope)
                    .values()
                    .forEach(each -> resources.add(new Resource(TABLE_MODULE, each.values(block, META), Set.of())));
        } else if (folder.isPresent()) {
            if (mayHoldTables(module.folders(), folder.get(), 0)) {
                required(block, name, module.scope)
                        .forEach((key, each) -> visit(module.child(block, folder.get(), key, each)));
            }
        } else if (!source.matches("(.*/)?terraform-aws-modules/(?!.*dynamo).*")
                && !possible(block, module.scope).isEmpty()) {
            unread.accept(block.place(), "The " + name.replace('.', ' ') + ", which is not in a local folder,");
        }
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
            problems.add(e.node.place(), "How many there are of " + name + " is not known: " + e.node.text());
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
                .flatMap(lifecycle -> lifecycle.attribute("ignore_changes").stream())
                .flatMap(changes -> changes instanceof Expression.Call list
                                && list.function().equals(Expression.Call.LIST)
                        ? list.arguments().stream()
                        : Stream.of(changes))
                .map(Terraform::path)
                .collect(Collectors.toSet());
    }

    private static String path(Expression expression) {
        Deque<String> names = new ArrayDeque<>();
        Expression root = expression;
        for (; root instanceof Expression.Member member; root = member.owner()) {
            names.push(
                    member.key() instanceof Expression.Literal key ? key.value().text() : "");
        }
        names.push(
                root instanceof Expression.Name name
                        ? name.name()
                        : root instanceof Expression.Literal text
                                ? text.value().text().replaceAll("\\[\"?", ".").replaceAll("\"?]", "")
                                : "");
        return String.join(".", names);
    }
}
