/** Values the holdings, and scores and compares the strategies. */
@NullMarked
package org.esscher.backtest.internal.evaluation;

import org.jspecify.annotations.NullMarked;
