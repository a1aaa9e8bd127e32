/** One class for each command, and the parsing of the arguments. */
@NullMarked
package io.dynatus.cli.internal.commands;

import org.jspecify.annotations.NullMarked;
