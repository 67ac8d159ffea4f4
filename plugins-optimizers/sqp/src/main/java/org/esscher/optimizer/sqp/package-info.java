/** Sequential quadratic programming for problems with bounds, constraints, kinks and blocks. */
@NullMarked
package org.esscher.optimizer.sqp;

import org.jspecify.annotations.NullMarked;
