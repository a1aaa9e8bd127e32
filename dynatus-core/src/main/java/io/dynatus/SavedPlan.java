package io.dynatus;

import io.dynatus.internal.run.review.PlanFile;
import java.util.List;

/** A plan that can be stored, reviewed and applied later. Only Dynatus implements this interface. */
public interface SavedPlan {
    /**
     * Reads what {@link #toJson()} wrote.
     *
     * @param source names the text in errors
     * @throws DynatusException if it is no plan, or one of a later format
     */
    static SavedPlan fromJson(String json, String source) {
        return PlanFile.parse(json, source);
    }

    /** Returns the definitions, their settings and steps, and where they were planned. It holds no credentials. */
    String toJson();

    /** Returns what goes before the names of its tables. */
    String tablePrefix();

    /** Returns the declared names of its tables, with no prefix or suffix. */
    default List<String> tables() {
        return PlanFile.parse(toJson(), "the plan").tables();
    }
}
