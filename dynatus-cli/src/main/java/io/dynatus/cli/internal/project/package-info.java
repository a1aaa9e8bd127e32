/** Reads a project as its application would: the settings, the class path, the connection, and git revisions. */
@NullMarked
package io.dynatus.cli.internal.project;

import org.jspecify.annotations.NullMarked;
