package io.dynatus;

/** What to do about a declared setting that the endpoint lacks or ignores, or that a template cannot resolve. */
public enum OnUnsupported {
    /** Skip it with a warning. The default on a local emulator. */
    WARN,
    /** Fail the run. The default on AWS. */
    FAIL
}
