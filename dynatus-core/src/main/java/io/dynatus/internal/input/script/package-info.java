/** Shell scripts of AWS commands, as far as tables need them. It reads local files only, and runs nothing. */
@NullMarked
package io.dynatus.internal.input.script;

import org.jspecify.annotations.NullMarked;
