/** The goals. Their names and parameters are the contract, and the classes are for Maven alone. */
@NullMarked
package io.dynatus.maven;

import org.jspecify.annotations.NullMarked;
