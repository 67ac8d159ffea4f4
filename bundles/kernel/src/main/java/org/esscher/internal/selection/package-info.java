/** Picks weights under a mandate. */
@NullMarked
package org.esscher.internal.selection;

import org.jspecify.annotations.NullMarked;
