/** Adds the items of fixture files to live tables, once. */
@NullMarked
package io.dynatus.internal.seed;

import org.jspecify.annotations.NullMarked;
