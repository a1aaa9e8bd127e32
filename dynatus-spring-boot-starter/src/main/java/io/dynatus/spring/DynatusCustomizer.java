package io.dynatus.spring;

import io.dynatus.Dynatus;

/** A bean that changes the builder after the properties have been applied, for example to add a target system. */
@FunctionalInterface
public interface DynatusCustomizer {
    /** Changes the builder. */
    void customize(Dynatus.Builder builder);
}
