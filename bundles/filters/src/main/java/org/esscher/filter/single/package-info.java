/** Filters that rescale each asset's returns by its own volatility. */
@NullMarked
package org.esscher.filter.single;

import org.jspecify.annotations.NullMarked;
