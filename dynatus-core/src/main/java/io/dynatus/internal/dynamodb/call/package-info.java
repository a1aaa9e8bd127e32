/** Calls DynamoDB with bounded waits, retries and pacing. Internal: may change in any release. */
@NullMarked
package io.dynatus.internal.dynamodb.call;

import org.jspecify.annotations.NullMarked;
