/** Keeps the state of a run, and turns it into reports. Internal: may change in any release. */
@NullMarked
package io.dynatus.internal.report;

import org.jspecify.annotations.NullMarked;
