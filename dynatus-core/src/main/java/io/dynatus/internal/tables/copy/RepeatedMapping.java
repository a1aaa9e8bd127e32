package io.dynatus.internal.tables.copy;

import io.dynatus.internal.planning.plan.AllowedChanges;
import java.util.List;

/** Keeps items from a second pass through the mapper when a key change is rolled back and made again. */
final class RepeatedMapping {

    private RepeatedMapping() {}

    /**
     * Whether the items are exactly what a mapper has already made for the new key.
     *
     * @throws CopyRefused if some may have been mapped, and the operator has not said what to do
     */
    static boolean isMapped(CopyRecord next, Passes passes, AllowedChanges allowed) {
        String from = Mapping.keyOf(next.before());
        String to = Mapping.keyOf(next.spec());
        List<Mapping> earlier = next.earlierMappings().stream()
                .filter(mapping -> mapping.from().equals(from) || mapping.to().equals(to))
                .toList();
        if (passes.mapper() == null || earlier.isEmpty() || allowed.mapAgain().equals(next.originalId())) {
            return false;
        }
        Passes.Contents contents = passes.read(next.table());
        if (contents.items() == 0) {
            return false;
        }
        String digest = Long.toString(contents.digest());
        if (earlier.stream()
                .anyMatch(mapping -> mapping.to().equals(to) && mapping.digest().equals(digest))) {
            return true;
        }
        throw new CopyRefused("The copy was refused, and the table is unchanged. Its items have been through an"
                + " ItemMapper in an earlier copy, except for any that were written since. To copy them as they are,"
                + " remove the mapper. To map them all, make sure that the mapper is right for an item that was mapped"
                + " before, and set " + allowed.property("map-again") + "=" + next.originalId() + ".");
    }
}
