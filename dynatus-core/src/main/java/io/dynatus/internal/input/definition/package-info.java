/** A table's definition: its model, its own format and its checks. Internal: may change in any release. */
@NullMarked
package io.dynatus.internal.input.definition;

import org.jspecify.annotations.NullMarked;
