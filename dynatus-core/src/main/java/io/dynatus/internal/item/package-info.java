/** Items in bulk: sizes, digests, batches and parallel scans. Internal: may change in any release. */
@NullMarked
package io.dynatus.internal.item;

import org.jspecify.annotations.NullMarked;
