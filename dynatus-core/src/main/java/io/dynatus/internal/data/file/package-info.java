/** Changes that are written as files: reading them, checking them, and what their steps do to an item. */
@NullMarked
package io.dynatus.internal.data.file;

import org.jspecify.annotations.NullMarked;
