/** The history table: its rows, the lock and checkpoints. Internal: may change in any release. */
@NullMarked
package io.dynatus.internal.history;

import org.jspecify.annotations.NullMarked;
