/** Every setting of Dynatus, declared once and grouped by what it governs. */
@NullMarked
package io.dynatus.internal.config;

import org.jspecify.annotations.NullMarked;
