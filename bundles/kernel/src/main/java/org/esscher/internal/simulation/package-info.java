/** Draws returns and whole markets. */
@NullMarked
package org.esscher.internal.simulation;

import org.jspecify.annotations.NullMarked;
