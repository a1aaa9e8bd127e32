package io.dynatus.spring.internal;

import io.dynatus.spring.DynatusConnectionDetails;

/** A connection that may lead to an engine which Dynatus provides, and which all of the context's clients must use. */
public interface LocalEngine extends DynatusConnectionDetails {
    /** Whether it does. Asking starts nothing. */
    boolean takesAllClients();
}
