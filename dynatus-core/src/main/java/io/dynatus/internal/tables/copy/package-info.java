/** Replaces a table and keeps its items, by way of a staging table. */
@NullMarked
package io.dynatus.internal.tables.copy;

import org.jspecify.annotations.NullMarked;
