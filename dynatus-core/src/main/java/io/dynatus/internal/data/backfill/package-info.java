/** Applies a function to every item of a live table. */
@NullMarked
package io.dynatus.internal.data.backfill;

import org.jspecify.annotations.NullMarked;
