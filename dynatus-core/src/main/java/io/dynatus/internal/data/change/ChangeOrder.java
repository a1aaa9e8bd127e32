package io.dynatus.internal.data.change;

import io.dynatus.internal.input.document.Order;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.document.Problems;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Puts the changes of all sources into their one order. */
public final class ChangeOrder {
    private ChangeOrder() {}

    public static List<ChangeSpec> sorted(List<ChangeSpec> changes, Problems problems) {
        List<ChangeSpec> specs = changes.stream()
                .sorted(Comparator.comparing(ChangeSpec::order, Order::compare))
                .toList();
        Map<String, ChangeSpec> byId = new HashMap<>();
        Map<String, ChangeSpec> byOrder = new TreeMap<>(Order::compare);
        for (ChangeSpec spec : specs) {
            unique("id", spec.id(), byId.putIfAbsent(spec.id(), spec), spec, problems);
            unique("order", spec.order(), byOrder.putIfAbsent(spec.order(), spec), spec, problems);
        }
        for (ChangeSpec spec : specs) {
            spec.overtakes().stream()
                    .map(byId::get)
                    .filter(other -> other != null && Order.compare(other.order(), spec.order()) >= 0)
                    .forEach(other -> problems.add(
                            Place.of(spec.origin()),
                            "It overtakes " + other.id()
                                    + ", which does not come before it. Name only earlier changes."));
        }
        return specs;
    }

    private static void unique(
            String what, String value, @Nullable ChangeSpec first, ChangeSpec spec, Problems problems) {
        if (first != null) {
            problems.add(
                    Place.of(spec.origin()),
                    "The " + what + " \"" + value + "\" is also that of " + first.origin()
                            + ". Give each change its own.");
        }
    }
}
