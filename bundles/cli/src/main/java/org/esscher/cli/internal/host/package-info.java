/** Where the command line runs, and how it talks to its user. */
@NullMarked
package org.esscher.cli.internal.host;

import org.jspecify.annotations.NullMarked;
