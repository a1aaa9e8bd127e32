/** Finds data changes, and runs each once under the lock. */
@NullMarked
package io.dynatus.internal.data.change;

import org.jspecify.annotations.NullMarked;
