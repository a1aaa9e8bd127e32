/** Data changes that run exactly once, in order, after the tables are ready. Start at {@link io.dynatus.change.Change}. */
@NullMarked
package io.dynatus.change;

import org.jspecify.annotations.NullMarked;
