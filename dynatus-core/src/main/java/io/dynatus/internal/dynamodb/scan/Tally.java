package io.dynatus.internal.dynamodb.scan;

import io.dynatus.internal.input.document.Documents;
import io.dynatus.internal.input.document.Json;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Named sums over items. They wrap around, so a sum of digests is the same in any order.  */
public final class Tally {

    public static final String ITEMS = "items";
    public static final String CHANGED = "changed";
    public static final String FAILED = "failed";

    private final Map<String, Long> sums = new TreeMap<>();

    public static Tally parse(String json) {
        Tally tally = new Tally();
        Documents.parseJson("a checkpoint", json)
                .entries()
                .forEach(entry ->
                        tally.add(entry.key(), Long.parseLong(entry.value().text())));
        return tally;
    }

    public synchronized void add(String name, long amount) {
        sums.merge(name, amount, Long::sum);
    }

    void add(Tally other) {
        other.sums.forEach(this::add);
    }

    public synchronized long get(String name) {
        return sums.getOrDefault(name, 0L);
    }

    public Set<String> names() {
        return sums.keySet();
    }

    @Override
    public String toString() {
        return Json.write(sums);
    }
}
