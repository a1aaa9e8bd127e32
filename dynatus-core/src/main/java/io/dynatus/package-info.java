/** Keeps DynamoDB tables in line with their definitions. Start at {@link io.dynatus.Dynatus}. */
@NullMarked
package io.dynatus;

import org.jspecify.annotations.NullMarked;
