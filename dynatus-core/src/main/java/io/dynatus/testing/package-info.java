/** Tables and fixtures for tests, with or without Spring and JUnit. */
@NullMarked
package io.dynatus.testing;

import org.jspecify.annotations.NullMarked;
