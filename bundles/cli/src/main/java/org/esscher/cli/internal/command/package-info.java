/** One class for each command: it makes a request, and shows the result. */
@NullMarked
package org.esscher.cli.internal.command;

import org.jspecify.annotations.NullMarked;
