package io.dynatus.internal.input.shape;

import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.template.Inputs;
import io.dynatus.internal.input.template.Variables;
import io.dynatus.internal.input.terraform.Terraform;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The output of {@code terraform show -json}, for a state or for a plan. */
final class TerraformOutputShape implements Shape {
    /** What the provider computes where it is not set. In a plan it is then unknown, and means no more than left out. */
    private static final Set<String> COMPUTED = Set.of(
            "id",
            "arn",
            "stream_arn",
            "stream_label",
            "tags_all",
            "ttl",
            "point_in_time_recovery",
            "recovery_period_in_days",
            "server_side_encryption",
            "warm_throughput",
            "key_schema",
            "global_table_witness",
            "replica",
            "region");

    private static final String INDEXES = "global_secondary_index";
    private static final String ENCRYPTION = "server_side_encryption";
    private static final String KEY = "kms_key_arn";

    @Override
    public boolean recognises(Node document) {
        return document.has("format_version")
                && (document.has("terraform_version") || document.has("values") || document.has("planned_values"));
    }

    @Override
    public void read(Node document, Reading reading) {
        Map<String, Node> unknown = new HashMap<>();
        document.get("resource_changes").items().stream()
                .filter(change -> !change.has("deposed"))
                .forEach(change -> unknown.put(
                        change.get("address").text(), change.get("change").get("after_unknown")));
        if (document.get("errored").text().equals("true")
                || document.get("complete").text().equals("false")) {
            reading.unread(document.place(), "What this incomplete plan leaves out");
        }
        List<Terraform.Resource> resources = new ArrayList<>();
        all(document.get(document.has("planned_values") ? "planned_values" : "values")
                        .get("root_module"))
                .filter(resource -> !resource.get("mode").text().equals("data") && !resource.has("deposed_key"))
                .forEach(resource -> {
                    String type = resource.get("type").text();
                    String address = resource.get("address").text();
                    if (type.equals(Terraform.TABLE)
                            || type.equals(Terraform.INDEX)
                            || type.equals(Terraform.SCALING)) {
                        resources.add(resource(
                                resource,
                                unknown.getOrDefault(address, Node.of(null, resource.place())),
                                document,
                                reading));
                    } else if (Terraform.concernsTables(type)) {
                        reading.unread(resource.place(), "The resource " + address);
                    }
                });
        // Which provider is the default one is not recorded, so a region that all tables share counts as its.
        List<String> regions = resources.stream()
                .filter(resource -> resource.type().equals(Terraform.TABLE))
                .map(resource -> resource.values().named("region").text())
                .distinct()
                .toList();
        Node region = Node.of(regions.size() == 1 ? regions.get(0) : null, document.place());
        new TerraformResources(new Terraform.Contents(resources, region), reading).read();
    }

    private static Terraform.Resource resource(Node resource, Node unknown, Node document, Reading reading) {
        String address = resource.get("address").text();
        Node configured = configuration(address, document);
        Node marks = hasNoKey(configured, document)
                ? unknown.update(ENCRYPTION, list -> list.each(block -> block.without(KEY)))
                : unknown;
        // The provider may compute them where none is declared, so that this is no error.
        boolean indexesUnknown = marks.get(INDEXES).text().equals("true");
        if (indexesUnknown) {
            reading.unread(resource.place(), address + "." + INDEXES + ", which the plan does not know yet,");
        }
        Node values = withUnknown(
                resource.get("values"), indexesUnknown ? marks.without(INDEXES) : marks, address, reading.inputs());
        String[] arn = values.named("arn").text().split(":", -1);
        if (!values.has("region") && arn.length > 3) {
            values = values.with("region", arn[3]);
        }
        String provider = configured.get("provider_config_key").text();
        Node settings = document.get("configuration").get("provider_config").named(provider);
        if (!values.has("region")) {
            Node region = settings.get("expressions").get("region").get("constant_value");
            values = values.with(
                    "region",
                    region.isNull() && settings.has("alias")
                            ? Node.scalar(
                                    Node.Kind.UNRESOLVED,
                                    "The plan does not give the region of " + provider + ".",
                                    resource.place())
                            : region);
        }
        return new Terraform.Resource(
                resource.get("type").text(),
                withoutGrowth(values)
                        .with("tags", Terraform.withDefaultTags(values.named("tags"), values.named("tags_all")))
                        .update(INDEXES, list -> list.each(TerraformOutputShape::withoutGrowth)),
                indexesUnknown ? Set.of(INDEXES) : Set.of());
    }

    /** What a plan records of the resource's block; a null node if nothing. */
    private static Node configuration(String address, Node document) {
        List<String> names = List.of(
                address.replaceAll("\\[(\\d+|\"(?:[^\"\\\\]|\\\\.)*+\")]", "").split("\\.", -1));
        Node module = document.get("configuration").get("root_module");
        int at = 0;
        for (; at + 2 < names.size() && names.get(at).equals("module"); at += 2) {
            module = module.get("module_calls").named(names.get(at + 1)).get("module");
        }
        String own = String.join(".", names.subList(at, names.size()));
        return module.get("resources").items().stream()
                .filter(each -> each.get("address").text().equals(own))
                .findFirst()
                .orElseGet(() -> Node.of(null, document.place()));
    }

    /** A plan marks the key as unknown both when none is set, and when it is yet to be created. */
    private static boolean hasNoKey(Node configured, Node document) {
        if (configured.isNull()) {
            return document.get("resource_changes").items().stream()
                    .noneMatch(change -> change.get("address").text().contains("aws_kms_"));
        }
        // A dynamic block is not recorded, and may set one.
        List<Node> blocks = configured.get("expressions").get(ENCRYPTION).items();
        return !blocks.isEmpty() && !blocks.get(0).has(KEY);
    }

    private static Stream<Node> all(Node module) {
        return Stream.concat(
                module.get("resources").items().stream(),
                module.get("child_modules").items().stream().flatMap(TerraformOutputShape::all));
    }

    /** Warm throughput here is what the table grew to, and asking for it on a new table would be billed. */
    private static Node withoutGrowth(Node owner) {
        return owner.without("warm_throughput");
    }

    /** A plan leaves out what is known only after applying, and marks it in a tree of the same shape. */
    private static Node withUnknown(Node value, Node marks, String address, Inputs inputs) {
        if (marks.text().equals("true")) {
            String placeholder = address.replaceAll("[^\\w.-]", "");
            return inputs.placeholder(placeholder)
                    .map(text -> Node.of(text, value.place()))
                    .orElseGet(() -> Variables.unresolved(marks.place(), address, placeholder));
        }
        if (marks.isList()) {
            return Node.of(
                    IntStream.range(
                                    0,
                                    Math.max(value.items().size(), marks.items().size()))
                            .mapToObj(i -> withUnknown(item(value, i), item(marks, i), address + "." + i, inputs))
                            .toList(),
                    value.place());
        }
        if (marks.entries().isEmpty()) {
            return value;
        }
        Map<String, Node> filled = new LinkedHashMap<>();
        value.distinctEntries().forEach(entry -> filled.put(entry.key(), entry.value()));
        boolean tags = address.endsWith(".tags") || address.endsWith(".tags_all");
        for (Node.Entry mark : marks.entries()) {
            if (tags || !COMPUTED.contains(mark.key()) || !mark.value().isScalar()) {
                filled.put(
                        mark.key(),
                        withUnknown(value.named(mark.key()), mark.value(), address + "." + mark.key(), inputs));
            }
        }
        return Node.of(filled, value.place());
    }

    private static Node item(Node list, int index) {
        return index < list.items().size() ? list.items().get(index) : Node.of(null, list.place());
    }
}
