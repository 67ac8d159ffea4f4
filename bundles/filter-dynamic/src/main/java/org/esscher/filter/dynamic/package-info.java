/** Filters that forecast tomorrow's volatilities and correlations from all the assets together. */
@NullMarked
package org.esscher.filter.dynamic;

import org.jspecify.annotations.NullMarked;
