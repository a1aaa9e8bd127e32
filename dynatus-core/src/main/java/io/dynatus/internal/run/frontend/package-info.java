/** What front ends such as the starter need of core, beyond its public API. */
@NullMarked
package io.dynatus.internal.run.frontend;

import org.jspecify.annotations.NullMarked;
