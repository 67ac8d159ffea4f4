/** Checks a study against its market, and lays out its dates. */
@NullMarked
package org.esscher.backtest.internal.plan;

import org.jspecify.annotations.NullMarked;
