package io.dynatus;

/** What an operator says of a data change that was interrupted or failed. */
public enum Resolution {
    /** Its work is complete: never run it again. */
    APPLIED,
    /** It is safe to run again. */
    RETRY
}
