package io.dynatus.internal.input.shape;

import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.terraform.Terraform;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes tables of Terraform's resources, whether they come from its files or from its state. */
record TerraformResources(List<Terraform.Resource> resources, Reading reading) {
    void read() {
        List<Node> indexes = new ArrayList<>(
                of(Terraform.INDEX).map(Terraform.Resource::values).toList());
        indexes.forEach(index -> index.named("table_name").firstUnresolved().ifPresent(name -> {
            throw name.error("The table of this index cannot be resolved: " + name.text());
        }));
        List<Terraform.Resource> tables = Stream.concat(
                        of(Terraform.TABLE),
                        of(Terraform.TABLE_MODULE)
                                .flatMap(call -> TerraformTableModule.table(call.values(), reading).stream()))
                .toList();
        for (Terraform.Resource resource : tables) {
            List<Node> own = indexes.stream()
                    .filter(index -> index.named("table_name")
                            .text()
                            .equals(resource.values().named("name").text()))
                    .toList();
            indexes.removeAll(own);
            TerraformTable table = new TerraformTable(resource.values(), resource.ignored(), own);
            table.unknownArguments()
                    .forEach(argument -> reading.unread(argument.place(), "The argument " + argument.key()));
            reading.table(() -> Optional.of(table.draft()));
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

    private Stream<Terraform.Resource> of(String type) {
        return resources.stream().filter(resource -> resource.type().equals(type));
    }
}
