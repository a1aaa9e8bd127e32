/** An events service whose tables and data changes are kept by Dynatus. */
@NullMarked
package io.dynatus.sample;

import org.jspecify.annotations.NullMarked;
