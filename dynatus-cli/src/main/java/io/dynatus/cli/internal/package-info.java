/** What the Maven plugin shares with the command line. It is no API, and may change in any release. */
@NullMarked
package io.dynatus.cli.internal;

import org.jspecify.annotations.NullMarked;
