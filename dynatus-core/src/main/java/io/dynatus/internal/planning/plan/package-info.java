/** What planning works with: the live table, the user's consent, and the steps that come out. */
@NullMarked
package io.dynatus.internal.planning.plan;

import org.jspecify.annotations.NullMarked;
