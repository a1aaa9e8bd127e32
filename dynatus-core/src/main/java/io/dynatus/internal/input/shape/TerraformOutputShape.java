package io.dynatus.internal.input.shape;

import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.template.Inputs;
import io.dynatus.internal.input.template.Variables;
import io.dynatus.internal.input.terraform.Terraform;
import java.util.ArrayList;
import java.util.HashMap;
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
            "stream_view_type",
            "tags_all",
            "read_capacity",
            "write_capacity",
            "ttl",
            "point_in_time_recovery",
            "recovery_period_in_days",
            "server_side_encryption",
            "warm_throughput",
            "key_schema",
            "global_secondary_index",
            "global_table_witness",
            "replica",
            "region");

    @Override
    public boolean recognises(Node document) {
        return document.has("format_version")
                && (document.has("terraform_version") || document.has("values") || document.has("planned_values"));
    }

    @Override
    public void read(Node document, Reading reading) {
        Map<String, Node> unknown = new HashMap<>();
        document.get("resource_changes")
                .items()
                .forEach(change -> unknown.put(
                        change.get("address").text(), change.get("change").get("after_unknown")));
        List<Terraform.Resource> resources = new ArrayList<>();
        all(document.get(document.has("planned_values") ? "planned_values" : "values")
                        .get("root_module"))
                .filter(resource -> !resource.get("mode").text().equals("data"))
                .forEach(resource -> {
                    String type = resource.get("type").text();
                    String address = resource.get("address").text();
                    if (type.equals(Terraform.TABLE)
                            || type.equals(Terraform.INDEX)
                            || type.equals(Terraform.SCALING)) {
                        Node values = withUnknown(
                                resource.get("values"),
                                unknown.getOrDefault(address, Node.of(null, resource.place())),
                                address,
                                reading.inputs());
                        resources.add(new Terraform.Resource(
                                type,
                                withoutGrowth(values)
                                        .update(
                                                "global_secondary_index",
                                                list -> list.each(TerraformOutputShape::withoutGrowth)),
                                Set.of()));
                    } else if (Terraform.concernsTables(type)) {
                        reading.unread(resource.place(), "The resource " + address);
                    }
                });
        new TerraformResources(resources, reading).read();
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
        if (value.isList()) {
            return Node.of(
                    IntStream.range(0, value.items().size())
                            .mapToObj(i -> i < marks.items().size()
                                    ? withUnknown(
                                            value.items().get(i), marks.items().get(i), address + "." + i, inputs)
                                    : value.items().get(i))
                            .toList(),
                    value.place());
        }
        Node filled = value;
        for (Node.Entry mark : marks.entries()) {
            if (!COMPUTED.contains(mark.key()) || !mark.value().isScalar()) {
                filled = filled.with(
                        mark.key(),
                        withUnknown(value.named(mark.key()), mark.value(), address + "." + mark.key(), inputs));
            }
        }
        return filled;
    }
}
