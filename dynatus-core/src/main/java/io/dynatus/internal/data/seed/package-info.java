/** Adds the items of fixture files to live tables, once. */
@NullMarked
package io.dynatus.internal.data.seed;

import org.jspecify.annotations.NullMarked;
