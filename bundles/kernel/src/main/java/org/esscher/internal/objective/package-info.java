/** Risk and other functions of the weights, with their derivatives. */
@NullMarked
package org.esscher.internal.objective;

import org.jspecify.annotations.NullMarked;
