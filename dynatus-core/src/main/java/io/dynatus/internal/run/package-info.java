/** Puts a run together: read, plan every table, apply, run the changes. */
@NullMarked
package io.dynatus.internal.run;

import org.jspecify.annotations.NullMarked;
