/** Measures the risk of weights, and the loss of a book in money. */
@NullMarked
package org.esscher.internal.appraisal;

import org.jspecify.annotations.NullMarked;
