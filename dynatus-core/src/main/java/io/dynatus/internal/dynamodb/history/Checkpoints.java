package io.dynatus.internal.dynamodb.history;

import io.dynatus.internal.dynamodb.scan.Scan;
import io.dynatus.internal.dynamodb.scan.Tally;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** Where the segments of one change's or one copy's scans have come to. */
public record Checkpoints(Lease lease, String owner) {

    /** The store for one pass. Its name must change whenever its cursors would mean something else. */
    public Scan.Store of(String pass) {
        Map<String, Row> saved = new HashMap<>();
        rows().stream().filter(row -> !row.isTooNew()).forEach(row -> saved.put(row.text(Row.SORT), row));
        return new Scan.Store() {
            @Override
            public Optional<Scan.Position> load(String segment) {
                return Optional.ofNullable(saved.get(pass + "#" + segment))
                        .map(row -> new Scan.Position(
                                row.item()
                                        .getOrDefault("cursor", AttributeValue.fromM(Map.of()))
                                        .m(),
                                row.flag("done"),
                                Tally.parse(row.text("tally"))));
            }

            @Override
            public void save(String segment, Scan.Position position) {
                lease.put(Row.of(partition(), pass + "#" + segment)
                        // A copy, since the SDK takes its own empty map for an absent one.
                        .with("cursor", AttributeValue.fromM(new HashMap<>(position.cursor())))
                        .with("done", position.done())
                        .with("tally", position.tally().toString()));
            }

            @Override
            public void clear() {
                lease.delete(saved.values().stream()
                        .filter(row -> row.text(Row.SORT).startsWith(pass + "#"))
                        .toList());
                saved.clear();
            }
        };
    }

    public void clear() {
        lease.delete(rows());
    }

    private List<Row> rows() {
        return lease.history().rows(partition());
    }

    private String partition() {
        return "checkpoint#" + owner;
    }
}
