/** One table in a run: as declared, as observed, the decision on it, and the taking of its steps. */
@NullMarked
package io.dynatus.internal.tables.sync;

import org.jspecify.annotations.NullMarked;
