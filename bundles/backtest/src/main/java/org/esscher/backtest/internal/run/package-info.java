/** Makes each date's decisions, through the kernel's workflow. */
@NullMarked
package org.esscher.backtest.internal.run;

import org.jspecify.annotations.NullMarked;
