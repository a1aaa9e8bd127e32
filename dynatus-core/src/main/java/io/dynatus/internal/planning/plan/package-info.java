/** What planning works with: the live table, what the user allows, and the steps that come out. */
@NullMarked
package io.dynatus.internal.planning.plan;

import org.jspecify.annotations.NullMarked;
