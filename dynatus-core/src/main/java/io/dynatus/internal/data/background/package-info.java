/** Changes that run after the start, on one instance at a time. */
@NullMarked
package io.dynatus.internal.data.background;

import org.jspecify.annotations.NullMarked;
