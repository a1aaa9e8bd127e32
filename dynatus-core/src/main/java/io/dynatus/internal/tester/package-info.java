/** The engine, tables and tester behind the JUnit extension and the Spring slice. */
@NullMarked
package io.dynatus.internal.tester;

import org.jspecify.annotations.NullMarked;
