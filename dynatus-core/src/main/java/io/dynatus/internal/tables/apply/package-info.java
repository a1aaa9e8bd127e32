/** Looks at live tables and takes the steps of their plans. Internal: may change in any release. */
@NullMarked
package io.dynatus.internal.tables.apply;

import org.jspecify.annotations.NullMarked;
