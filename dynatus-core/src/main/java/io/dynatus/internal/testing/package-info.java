/** The engine, tables and tester behind the JUnit extension and the Spring slice. */
@NullMarked
package io.dynatus.internal.testing;

import org.jspecify.annotations.NullMarked;
