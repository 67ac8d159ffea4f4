/** Turns target weights into orders in whole lots. */
@NullMarked
package org.esscher.internal.orders;

import org.jspecify.annotations.NullMarked;
