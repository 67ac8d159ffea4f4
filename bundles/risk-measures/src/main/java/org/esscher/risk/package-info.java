/** Measures of the risk of a portfolio's log-return. */
@NullMarked
package org.esscher.risk;

import org.jspecify.annotations.NullMarked;
