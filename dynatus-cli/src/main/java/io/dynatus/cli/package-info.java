/** The command line. Its commands, options and exit codes are the contract; {@link io.dynatus.cli.DynatusCli} starts it. */
@NullMarked
package io.dynatus.cli;

import org.jspecify.annotations.NullMarked;
