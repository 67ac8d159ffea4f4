/** Finds the dated series of a table, whether they are prices, returns, rates or yields. */
@NullMarked
package org.esscher.io.internal.series;

import org.jspecify.annotations.NullMarked;
