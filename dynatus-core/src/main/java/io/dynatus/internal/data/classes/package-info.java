/** Changes that are written as classes: finding them, checking them and injecting their parameters. */
@NullMarked
package io.dynatus.internal.data.classes;

import org.jspecify.annotations.NullMarked;
