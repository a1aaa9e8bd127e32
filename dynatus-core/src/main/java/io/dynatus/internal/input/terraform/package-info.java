/** Terraform's language, as far as tables need it. It reads local files only, and runs nothing. */
@NullMarked
package io.dynatus.internal.input.terraform;

import org.jspecify.annotations.NullMarked;
