/** Where a client sends its calls. The starter may use this package. */
@NullMarked
package io.dynatus.internal.dynamodb.connection;

import org.jspecify.annotations.NullMarked;
