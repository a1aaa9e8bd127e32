/** Measures Dynatus beside its baselines. The method is in docs/performance.md. */
@NullMarked
package io.dynatus.benchmarks;

import org.jspecify.annotations.NullMarked;
