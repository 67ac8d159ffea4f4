/** The generalised inverse Gaussian clock, and the cases of it that have closed forms. */
@NullMarked
package org.esscher.subordinator.gig;

import org.jspecify.annotations.NullMarked;
