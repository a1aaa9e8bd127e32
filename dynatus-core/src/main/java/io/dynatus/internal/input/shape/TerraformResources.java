package io.dynatus.internal.input.shape;

import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.terraform.Terraform;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes tables of Terraform's resources, whether they come from its files or from its state. */
record TerraformResources(Terraform.Contents contents, Reading reading) {
    void read() {
        List<Node> indexes = new ArrayList<>(
                of(Terraform.INDEX).map(Terraform.Resource::values).toList());
        indexes.forEach(index -> index.named("table_name").firstUnresolved().ifPresent(name -> {
            throw name.error("The table of this index cannot be resolved: " + name.text());
        }));
        List<Terraform.Resource> tables = Stream.concat(
                        of(Terraform.TABLE),
                        of(Terraform.TABLE_MODULE).flatMap(call -> TerraformTableModule.table(call, reading).stream()))
                .toList();
        Set<String> here = tables.stream()
                .map(Terraform.Resource::values)
                .filter(table -> table.named("name").isScalar()
                        && table.named("region").text().equals(reading.inputs().region()))
                .map(table -> table.named("name").text())
                .collect(Collectors.toSet());
        indexes.removeIf(index ->
                isElsewhere(index) && here.contains(index.named("table_name").text()));
        for (Terraform.Resource resource : tables) {
            if (isElsewhere(resource.values())
                    && here.contains(resource.values().named("name").text())) {
                continue;
            }
            List<Node> own = indexes.stream()
                    .filter(index -> index.named("table_name")
                            .text()
                            .equals(resource.values().named("name").text()))
                    .toList();
            indexes.removeAll(own);
            TerraformTable table = new TerraformTable(resource.values(), resource.ignored(), own);
            table.unknownArguments()
                    .forEach(argument -> reading.unread(argument.place(), "The argument " + argument.key()));
            reading.table(() -> Optional.of(table.draft(regionWarnings(resource.values()))));
        }
        indexes.forEach(index -> reading.unread(index.place(), "An index of a table that is not defined here"));
        of(Terraform.INDEX)
                .filter(index ->
                        index.ignored().stream().anyMatch(path -> path.matches("all|provisioned_throughput.*")))
                .forEach(index -> OtherResources.scale(
                        "table/" + index.values().named("table_name").text() + "/index/"
                                + index.values().named("index_name").text(),
                        null,
                        reading));
        for (Node target : of(Terraform.SCALING).map(Terraform.Resource::values).toList()) {
            String service = OtherResources.known(target.named("service_namespace"));
            if (service == null || service.equals("dynamodb")) {
                OtherResources.scale(
                        OtherResources.known(target.named("resource_id")),
                        OtherResources.known(target.named("scalable_dimension")),
                        reading);
            }
        }
    }

    private boolean isElsewhere(Node resource) {
        Node region = TerraformTable.argument(resource, "region");
        return region.isScalar() && !region.text().equals(reading.inputs().region());
    }

    /** The default provider's region gets none: on a laptop and in tests it is seldom the client's. */
    private List<String> regionWarnings(Node table) {
        Node region = TerraformTable.argument(table, "region");
        if (region.isNull()
                || region.text().equals(contents.region().text())
                || region.text().equals(reading.inputs().region())) {
            return List.of();
        }
        return List.of(
                region.isUnresolved()
                        ? "Terraform may keep this table in another region than the client's, which Dynatus uses. "
                                + region.text()
                        : "Terraform keeps this table in " + region.text() + ", but Dynatus uses the client's region.");
    }

    private Stream<Terraform.Resource> of(String type) {
        return contents.resources().stream().filter(resource -> resource.type().equals(type));
    }
}
