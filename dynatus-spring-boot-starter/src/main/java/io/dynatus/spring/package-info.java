/** Runs Dynatus when a Spring Boot application starts. */
@NullMarked
package io.dynatus.spring;

import org.jspecify.annotations.NullMarked;
