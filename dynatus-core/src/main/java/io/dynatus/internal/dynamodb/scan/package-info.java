/** Scans and batch writes, within a limit on capacity. */
@NullMarked
package io.dynatus.internal.dynamodb.scan;

import org.jspecify.annotations.NullMarked;
