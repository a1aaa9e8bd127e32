package io.dynatus.internal.input.terraform;

import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.template.Budget;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The evaluated arguments of one call. */
record Arguments(String function, List<Node> all, Place place, Budget budget) {
    /** A function on evaluated arguments. Its result is a node, or what a node can be made of. */
    interface Function {
        @Nullable
        Object apply(Arguments arguments);
    }

    Node get(int index) {
        if (index >= all.size()) {
            throw unsupported(function + "() with so few arguments");
        }
        return all.get(index);
    }

    Terms.NoValue fault(String what) {
        return Terms.error(place, function + " " + what + ". Correct the call.");
    }

    /** For what Terraform may well take. */
    Terms.NoValue unsupported(String what) {
        return Terms.doubt(place, what);
    }

    String text(int index) {
        return Terms.text(get(index));
    }

    BigDecimal number(int index) {
        return Terms.number(get(index));
    }

    int whole(int index) {
        return Terms.whole(get(index));
    }

    List<Node> items(int index) {
        return Terms.ordered(get(index));
    }

    SortedMap<String, Node> members(int index) {
        return Terms.members(get(index));
    }

    /** Within the limit on a text's length. */
    String joined(Stream<String> parts, String separator) {
        StringBuilder text = new StringBuilder();
        Node at = Node.of(null, place);
        boolean first = true;
        for (Iterator<String> each = parts.iterator(); each.hasNext(); first = false) {
            budget.append(text, (first ? "" : separator) + each.next(), at);
        }
        return Terms.composed(text.toString());
    }

    void spend(long cost) {
        budget.spend(Node.of(null, place), (int) Math.min(cost, Integer.MAX_VALUE));
    }
}
