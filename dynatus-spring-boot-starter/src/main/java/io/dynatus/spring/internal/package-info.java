/** What the starter's own packages share. It may change in any release. */
@NullMarked
package io.dynatus.spring.internal;

import org.jspecify.annotations.NullMarked;
