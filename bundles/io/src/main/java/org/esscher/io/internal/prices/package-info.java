/** Reads prices and returns. */
@NullMarked
package org.esscher.io.internal.prices;

import org.jspecify.annotations.NullMarked;
