package io.dynatus.simulation;

import java.util.List;
import java.util.Map;

/**
 * What a team deploys.
 *
 * @param release empty if it has no name
 * @param properties its configuration file, to which an operator adds, and which later builds inherit
 */
record Build(String release, Settings definition, List<Class<?>> changes, Map<String, String> properties) {

    boolean drops(String table, String index) {
        return properties.containsKey("undeclared-indexes")
                || index.equals(properties.get("tables." + table + ".drop-indexes"));
    }

    boolean reverts() {
        return properties.containsKey("revert");
    }

    /** As a deploy job has it, which is not always told the release and runs no changes. */
    Build inAPipeline(boolean named) {
        return new Build(named ? release : "", definition, List.of(), properties);
    }

    @Override
    public String toString() {
        return "'" + release + "' (" + definition + ", " + changes.size() + " changes) " + properties;
    }
}
