/** One class for each command: its own settings, and the steps from its files to its result. */
@NullMarked
package org.esscher.run.internal.job;

import org.jspecify.annotations.NullMarked;
