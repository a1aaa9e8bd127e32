@NullMarked
package io.dynatus.internal.run.review;

import org.jspecify.annotations.NullMarked;
