/** The definitions that each table has had, and which steps they hold back. */
@NullMarked
package io.dynatus.internal.tables.history;

import org.jspecify.annotations.NullMarked;
