/** Books of positions: their values and weights, and the orders that move them. */
@NullMarked
package org.esscher.internal.book;

import org.jspecify.annotations.NullMarked;
