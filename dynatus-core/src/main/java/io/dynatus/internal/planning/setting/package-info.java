/** One class for each feature of a table, with all that Dynatus knows about it. */
@NullMarked
package io.dynatus.internal.planning.setting;

import org.jspecify.annotations.NullMarked;
