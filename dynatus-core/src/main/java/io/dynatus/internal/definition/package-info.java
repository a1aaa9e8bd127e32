/** Turns files of every shape into checked table definitions. Internal: may change in any release. */
@NullMarked
package io.dynatus.internal.definition;

import org.jspecify.annotations.NullMarked;
