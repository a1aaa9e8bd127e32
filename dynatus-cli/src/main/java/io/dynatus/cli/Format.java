package io.dynatus.cli;

/** How a result is written. */
enum Format {
    TEXT,
    JSON,
    MARKDOWN
}
