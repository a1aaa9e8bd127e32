package io.dynatus.internal.input.shape;

import io.dynatus.internal.input.definition.Draft;
import io.dynatus.internal.input.definition.SdkBinder;
import io.dynatus.internal.input.document.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** CreateTable input or a CloudFormation Properties block, bare or under {@code Table} or {@code Properties}. */
final class CreateTableShape implements Shape {

    @Override
    public boolean recognises(Node document) {
        return true;
    }

    @Override
    public void read(Node document, Reading reading) {
        reading.table(() -> {
            Node table = document;
            List<String> warnings = new ArrayList<>();
            for (String wrapper : List.of("Table", "Properties")) {
                if (document.get(wrapper).isMap()) {
                    SdkBinder.allowOnly(document, List.of(wrapper, "Seeds", "$schema"));
                    table = document.get(wrapper);
                    if (!document.get("Seeds").items().isEmpty()) {
                        warnings.add("Seeds are loaded only where dynatus.seed.locations or @DataSet names this file.");
                    }
                }
            }
            Node filled = reading.evaluator(document).evaluate(table.without("$schema"));
            return Optional.of(new Draft(filled, false, false, warnings));
        });
    }
}
