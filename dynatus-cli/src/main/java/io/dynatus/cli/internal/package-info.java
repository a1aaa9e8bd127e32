/** What the command line's packages and the Maven plugin share. Nothing here or below is API. */
@NullMarked
package io.dynatus.cli.internal;

import org.jspecify.annotations.NullMarked;
