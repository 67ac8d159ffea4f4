/** Option prices by numerical integration along contours that suit the model. */
@NullMarked
package org.esscher.pricer.quadrature;

import org.jspecify.annotations.NullMarked;
