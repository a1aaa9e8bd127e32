/** Compares a declared table with a live one. Makes no call and reads no clock. Internal: may change in any release. */
@NullMarked
package io.dynatus.internal.plan;

import org.jspecify.annotations.NullMarked;
