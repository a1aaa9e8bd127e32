/** Finds files and parses them into trees that remember lines. Internal: may change in any release. */
@NullMarked
package io.dynatus.internal.input.document;

import org.jspecify.annotations.NullMarked;
