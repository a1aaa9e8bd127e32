package io.dynatus.internal.data.change;

import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.input.document.Digests;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What tells one deployment from another in a history table that they share: its tables and its name.
 *
 * @param application empty if it has no name
 * @param tables for each declared table, its identity and those of earlier tables whose items it holds; one that is
 *     missing has the empty identity
 */
public record Deployment(String application, Map<String, List<String>> tables) {
    private static final String APPLICATION = "application";
    private static final String TABLES = "tables";

    /** Whose a row is. */
    public enum Owner {
        THIS_SERVICE,
        /** It has no table in common with this one. */
        ANOTHER_DEPLOYMENT,
        /** Only the operator can tell. */
        UNCLEAR
    }

    /** Digests keep a row small however many tables there are. */
    private static String digest(String text) {
        return text.isEmpty() ? "" : Digests.text(text, 8);
    }

    public Row on(Row row) {
        return row.with(APPLICATION, application)
                .with(
                        TABLES,
                        tables.entrySet().stream()
                                .map(table -> digest(table.getKey()) + ":"
                                        + digest(table.getValue().get(0)))
                                .sorted()
                                .toList());
    }

    /** Rows of the first release have none, and count for every service. */
    public static boolean isOn(Row row) {
        return row.item().containsKey(TABLES);
    }

    private static Map<String, String> recorded(Row row) {
        Map<String, String> ids = new HashMap<>();
        row.texts(TABLES).forEach(table -> ids.put(table.replaceFirst(":.*", ""), table.replaceFirst(".*:", "")));
        return ids;
    }

    /**
     * Tells whose a row is.
     *
     * @param sameClass whether a class of this build wrote it
     */
    public Owner ownerOf(Row row, boolean sameClass) {
        if (!isOn(row)) {
            return Owner.THIS_SERVICE;
        }
        Set<String> theirs = recorded(row).keySet();
        Set<String> ours = tables.keySet().stream().map(Deployment::digest).collect(Collectors.toSet());
        if (!ours.isEmpty() && !theirs.isEmpty() && Collections.disjoint(ours, theirs)) {
            return Owner.ANOTHER_DEPLOYMENT;
        }
        boolean sameName = !application.isEmpty() && application.equals(row.text(APPLICATION));
        return sameName || sameClass || (!ours.isEmpty() && ours.equals(theirs)) ? Owner.THIS_SERVICE : Owner.UNCLEAR;
    }

    /** The tables that the row knew, and that have since been deleted or made anew. */
    public List<String> remadeSince(Row row) {
        Map<String, String> then = recorded(row);
        return tables.entrySet().stream()
                .filter(table -> {
                    String id = then.getOrDefault(digest(table.getKey()), "");
                    return !id.isEmpty()
                            && table.getValue().stream().map(Deployment::digest).noneMatch(id::equals);
                })
                .map(Map.Entry::getKey)
                .toList();
    }
}
