/** The endpoint, the health indicators and the meters. */
@NullMarked
package io.dynatus.spring.internal.actuate;

import org.jspecify.annotations.NullMarked;
