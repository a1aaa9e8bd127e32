package io.dynatus.internal.input.terraform;

import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.template.Inputs;
import io.dynatus.internal.input.template.Variables;
import java.io.File;
import java.nio.file.Path;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One instance of a module, and what the names in it refer to. Each value is worked out when it is first needed. */
final class ModuleInstance {
    private static final int MOST_DEPTH = 20;

    /** Where its variables come from. */
    interface VariableSource {
        Optional<Node> given(String name, @Nullable Block declaration, Scope own, Place at);

        Node unset(String name, Place at);
    }

    private record Call(Block block, Scope caller) implements VariableSource {
        @Override
        public Optional<Node> given(String name, @Nullable Block declaration, Scope own, Place at) {
            return block.attribute(name).map(caller::evaluate);
        }

        @Override
        public Node unset(String name, Place at) {
            return Terms.unknown(at, "var." + name + " has no value. Pass it to the module " + block.label(0) + ".");
        }
    }

    final Block body;
    final Scope scope = new Scope(this, Map.of());

    private final Folders folders;
    private final Inputs inputs;
    private final String folder;
    private final VariableSource variables;
    private final int depth;

    /** Empty for the root module, and else as in {@code module.orders.}. */
    private final String address;

    private final Map<String, Node> known = new HashMap<>();
    private final Map<List<String>, ModuleInstance> children = new HashMap<>();

    ModuleInstance(Folders folders, Inputs inputs, String folder, VariableSource variables, int depth) {
        this(folders, inputs, folder, variables, depth, "");
    }

    private ModuleInstance(
            Folders folders, Inputs inputs, String folder, VariableSource variables, int depth, String address) {
        this.address = address;
        this.folders = folders;
        this.inputs = inputs;
        this.folder = folder;
        this.variables = variables;
        this.depth = depth;
        this.body = folders.module(folder);
    }

    Folders folders() {
        return folders;
    }

    static String source(Block call) {
        return call.attributes().get("source") instanceof Expression.Literal source
                ? source.value().text()
                : "";
    }

    /** Relative to the root module's; empty if the module is not a local one that is there. */
    private String cleanFolder() {
        String clean = Path.of(folder).normalize().toString().replace(File.separatorChar, '/');
        return clean.isEmpty() ? "." : clean;
    }

    Optional<String> folderOf(Block call) {
        return folderOf(folders, folder, call);
    }

    static Optional<String> folderOf(Folders folders, String folder, Block call) {
        return Optional.of(folder + "/" + source(call))
                .filter(path -> source(call).matches("\\.\\.?(/.*)?")
                        && !folders.module(path).blocks().isEmpty());
    }

    ModuleInstance child(Block call, String path, String key, Scope caller) {
        if (depth == MOST_DEPTH) {
            throw call.place()
                    .error("The modules call each other in a circle, or more than " + MOST_DEPTH
                            + " deep. Break the chain.");
        }
        folders.budget().spend(Node.of(null, call.place()), 100);
        String inner =
                address + "module." + call.label(0) + "." + (key.isEmpty() ? "" : key.replaceAll("[^\\w.-]", "") + ".");
        return children.computeIfAbsent(
                List.of(call.label(0), key),
                none -> new ModuleInstance(folders, inputs, path, new Call(call, caller), depth + 1, inner));
    }

    /** Takes from the path as many keys as belong to the name. */
    Node resolve(String root, Deque<Node> path, Place at) {
        String whole = Stream.concat(Stream.of(root), path.stream().map(key -> key.isScalar() ? key.text() : "0"))
                .collect(Collectors.joining("."));
        String name = path.isEmpty() ? "" : Terms.text(path.remove());
        if (root.equals("var") || root.equals("local")) {
            Node value = remembered(root + "." + name, () -> root.equals("var") ? variable(name, at) : local(name, at));
            return root.equals("var") && value.isUnresolved() ? value.placed(at) : value;
        }
        if (root.equals("path")) {
            return Node.of(name.equals("module") ? cleanFolder() : ".", at);
        }
        String placeholder = whole.equals("terraform.workspace") ? "workspace" : address + whole;
        Optional<Node> given = inputs.placeholder(placeholder)
                .or(() -> inputs.placeholder(whole))
                .or(() -> Optional.ofNullable(inputs.region())
                        .filter(region -> whole.matches("data\\.aws_region\\.[\\w-]+\\.(name|region|id)")))
                .map(text -> Node.of(text, at));
        Node value = given.orElseGet(() -> Terms.orNoValue(() -> follow(root, name, path, at)));
        path.clear();
        // An attribute that is not there may be one that the provider computes.
        return value.kind() == Node.Kind.MISSING ? Variables.unresolved(at, whole, placeholder) : value;
    }

    private Node follow(String root, String name, Deque<Node> path, Place at) {
        Block block = (root.equals("module")
                        ? find("module", name)
                        : root.equals(Terraform.TABLE) ? find("resource", root, name) : Optional.<Block>empty())
                .orElseThrow(() -> Terms.error(at, "Only Terraform knows it."));
        Map<String, Scope> instances = scope.instances(block);
        boolean single = instances.containsKey("");
        String only = single && !path.isEmpty() ? Terms.text(path.element()) : null;
        Node value = remembered(root + "." + name + "." + only, () -> {
            Map<String, Node> all = new LinkedHashMap<>();
            instances.forEach((key, inner) -> all.put(
                    key,
                    root.equals("module") ? outputs(block, key, inner, only) : tableNames(block, inner, "name", "id")));
            return single
                    ? Objects.requireNonNull(all.get(""))
                    : Node.of(block.attributes().containsKey("count") ? all.values() : all, at);
        });
        for (Node key : path) {
            value = Terms.member(value, key, at);
        }
        return value;
    }

    private Node outputs(Block call, String key, Scope caller, @Nullable String only) {
        if (Terraform.isTableModule(source(call))) {
            return tableNames(call, caller, "dynamodb_table_id");
        }
        ModuleInstance child = child(
                call,
                folderOf(call).orElseThrow(() -> Terms.error(call.place(), "Only Terraform knows it.")),
                key,
                caller);
        Map<String, Node> outputs = new TreeMap<>();
        child.body
                .blocks("output")
                .filter(output -> only == null || output.label(0).equals(only))
                .forEach(output -> output.attribute("value")
                        .ifPresent(value -> outputs.put(output.label(0), child.scope.evaluate(value))));
        return Node.of(outputs, call.place());
    }

    /** What other resources take from a table. */
    private static Node tableNames(Block table, Scope scope, String... asName) {
        Map<String, Node> values = new TreeMap<>();
        Stream.of("arn", "stream_arn", "stream_label", "dynamodb_table_arn", "dynamodb_table_stream_arn")
                .forEach(name -> values.put(
                        name,
                        Terms.unknown(
                                table.place(),
                                "Only Terraform knows the table's " + name
                                        + ". Use a variable, which dynatus.placeholders can set.")));
        Stream.of("hash_key", "range_key")
                .forEach(name -> values.put(
                        name,
                        table.attribute(name).map(scope::evaluate).orElseGet(() -> Node.of(null, table.place()))));
        table.attribute("name")
                .map(scope::evaluate)
                .ifPresent(name -> Stream.of(asName).forEach(key -> values.put(key, name)));
        return Node.of(values, table.place());
    }

    /** Not by computeIfAbsent, since one value leads to others. */
    private Node remembered(String key, Supplier<Node> work) {
        Node value = known.get(key);
        if (value == null) {
            value = Terms.orNoValue(work);
            known.put(key, value);
        }
        return value;
    }

    private Optional<Block> find(String type, String... labels) {
        return body.blocks(type)
                .filter(block -> block.labels().equals(List.of(labels)))
                .findFirst();
    }

    private Node variable(String name, Place at) {
        Optional<Block> declaration = find("variable", name);
        Function<String, Optional<Expression>> declared =
                attribute -> declaration.flatMap(block -> block.attribute(attribute));
        boolean nullable = declared.apply("nullable")
                .map(scope::evaluate)
                .filter(flag -> flag.text().equals("false"))
                .isEmpty();
        Node value = variables
                .given(name, declaration.orElse(null), scope, at)
                .filter(given -> nullable || !given.isNull())
                .or(() -> declared.apply("default").map(scope::evaluate))
                .orElseGet(() -> variables.unset(name, at));
        return declared.apply("type")
                .map(type -> TypeConstraints.convert(value, type, scope))
                .orElse(value);
    }

    /** The last, since an override file's come last. */
    private Node local(String name, Place at) {
        return body.blocks("locals")
                .flatMap(locals -> locals.attribute(name).stream())
                .reduce((first, second) -> second)
                .map(scope::evaluate)
                .or(() -> inputs.placeholder("local." + name).map(text -> Node.of(text, at)))
                .orElseGet(() -> Variables.unresolved(at, "local." + name, "local." + name));
    }
}
