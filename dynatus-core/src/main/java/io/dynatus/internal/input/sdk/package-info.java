/** All that Dynatus knows about versions of the AWS SDK. Other packages use only what the oldest supported one has. */
@NullMarked
package io.dynatus.internal.input.sdk;

import org.jspecify.annotations.NullMarked;
