/** Turns a command line into the description of a run, and shows the result. */
@NullMarked
package org.esscher.cli.internal.command;

import org.jspecify.annotations.NullMarked;
