/** Reads books, weights and sectors. */
@NullMarked
package org.esscher.io.internal.holdings;

import org.jspecify.annotations.NullMarked;
