/** The command line. */
@NullMarked
package org.esscher.cli;

import org.jspecify.annotations.NullMarked;
