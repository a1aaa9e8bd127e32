/** Finds the tables in files of every shape, with one small reader for each. */
@NullMarked
package io.dynatus.internal.input.shape;

import org.jspecify.annotations.NullMarked;
