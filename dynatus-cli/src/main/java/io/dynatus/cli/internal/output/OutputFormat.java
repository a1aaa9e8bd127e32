package io.dynatus.cli.internal.output;

/** How a result is written. */
public enum OutputFormat {
    TEXT,
    JSON,
    MARKDOWN
}
