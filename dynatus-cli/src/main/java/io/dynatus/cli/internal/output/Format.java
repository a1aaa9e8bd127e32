package io.dynatus.cli.internal.output;

/** How a result is written. */
public enum Format {
    TEXT,
    JSON,
    MARKDOWN
}
