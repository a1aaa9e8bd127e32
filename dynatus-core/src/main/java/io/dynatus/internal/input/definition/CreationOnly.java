package io.dynatus.internal.input.definition;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A part of a definition that holds for a new table, and that something else governs from then on.
 *
 * @param member a member of the definition, {@link #READS} or {@link #WRITES}
 * @param part the index or the tag; empty for the table's own, and {@link #ANY} for all
 */
public record CreationOnly(String member, String part) {
    public static final String READS = "ReadCapacityUnits";
    public static final String WRITES = "WriteCapacityUnits";
    public static final String ANY = "*";
    public static final String AUTO_SCALING = "Auto scaling is not managed, so capacity applies at creation only.";

    public static CreationOnly of(String member) {
        return new CreationOnly(member, "");
    }

    /**
     * What a scaling target governs.
     *
     * @param resource as in {@code table/orders/index/by-date}; null if it is not known
     * @param dimension as in {@code dynamodb:table:ReadCapacityUnits}; null if it is not known
     */
    public static Set<CreationOnly> scaled(@Nullable String resource, @Nullable String dimension) {
        String[] path = resource == null ? null : resource.split("/", -1);
        String part = path != null
                ? (path.length > 3 ? path[3] : "")
                : dimension != null && dimension.contains(":table:") ? "" : ANY;
        return Stream.of(READS, WRITES)
                .filter(side -> dimension == null || dimension.endsWith(side))
                .map(side -> new CreationOnly(side, part))
                .collect(Collectors.toSet());
    }

    public boolean covers(String otherMember, String otherPart) {
        return member.equals(otherMember) && (part.equals(ANY) || part.equals(otherPart));
    }
}
