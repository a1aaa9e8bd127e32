/** Writes results as text, JSON or Markdown, and talks to the terminal. */
@NullMarked
package io.dynatus.cli.internal.output;

import org.jspecify.annotations.NullMarked;
