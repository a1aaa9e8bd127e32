/** Compares a declared table with a live one. Makes no call and reads no clock. */
@NullMarked
package io.dynatus.internal.planning.planner;

import org.jspecify.annotations.NullMarked;
