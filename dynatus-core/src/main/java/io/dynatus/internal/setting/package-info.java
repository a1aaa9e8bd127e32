/** One class for each feature of a table, with all that Dynatus knows about it. */
@NullMarked
package io.dynatus.internal.setting;

import org.jspecify.annotations.NullMarked;
