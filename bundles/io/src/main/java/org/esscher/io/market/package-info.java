/**
 * Reads prices, option quotes, rates, dividends and weights as people have them. Start at {@link
 * org.esscher.io.market.MarketFiles}.
 */
@Export
@Version("1.2.0")
@NullMarked
package org.esscher.io.market;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
