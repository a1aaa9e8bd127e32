package io.dynatus.internal.data.change;

/** The background changes of one run, as the other changes see them. */
public interface Jobs {
    /** Takes on a change that is registered. It runs after those that were added before, unless it overtakes them. */
    void add(ChangeSpec change, ChangeStore store, JobRecord record);

    /** Whether a change that was added is one that this change must come after. */
    boolean holdUp(ChangeSpec change);

    /** Waits until those are applied, and the change itself if it was added. It throws if that plainly will not be in time. */
    void awaitFor(ChangeSpec change);
}
