package io.dynatus.internal.planning.plan;

/** What a step does to the table. */
public enum Effect {
    ADDS,
    CHANGES,
    REMOVES
}
