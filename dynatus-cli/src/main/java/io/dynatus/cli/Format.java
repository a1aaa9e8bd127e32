package io.dynatus.cli;

/** How a result is written. */
public enum Format {
    TEXT,
    JSON,
    MARKDOWN
}
