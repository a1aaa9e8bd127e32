/** A local DynamoDB-compatible engine that needs no Docker. */
@NullMarked
package io.dynatus.embedded;

import org.jspecify.annotations.NullMarked;
