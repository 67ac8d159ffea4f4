/** What trading costs, for selection, orders and backtests alike. It is no part of the API. */
@NullMarked
@Export(attribute = "x-friends:=\"org.esscher.backtest\"")
@ExportTo("org.esscher.backtest")
@Version("1.0.0")
package org.esscher.internal.cost;

import aQute.bnd.annotation.jpms.ExportTo;
import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
