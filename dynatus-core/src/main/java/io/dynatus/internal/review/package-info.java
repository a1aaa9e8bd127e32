@NullMarked
package io.dynatus.internal.review;

import org.jspecify.annotations.NullMarked;
