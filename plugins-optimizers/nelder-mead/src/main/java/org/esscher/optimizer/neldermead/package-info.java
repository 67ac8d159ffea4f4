/** Nelder and Mead's simplex method, arranged so that it copes with many variables. */
@NullMarked
package org.esscher.optimizer.neldermead;

import org.jspecify.annotations.NullMarked;
