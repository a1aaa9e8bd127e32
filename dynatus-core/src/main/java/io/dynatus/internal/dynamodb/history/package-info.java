/** The history table: its rows, its checkpoints and its lock. */
@NullMarked
package io.dynatus.internal.dynamodb.history;

import org.jspecify.annotations.NullMarked;
