/** An item's size and identity, and whether a table would take it. */
@NullMarked
package io.dynatus.internal.input.item;

import org.jspecify.annotations.NullMarked;
