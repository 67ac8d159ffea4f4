package org.esscher;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Market;
import org.esscher.api.PriceHistory;
import org.esscher.api.Require;
import org.esscher.api.Snapshot;
import org.esscher.internal.window.Closures;
import org.esscher.internal.window.WindowCutter;

/**
 * Which part of a market a calibration sees.
 *
 * <p>No return is ever invented. An asset is left out if it has no price on the last day or lacks
 * over a tenth of the window's returns, and a day is left out if any remaining asset lacks its
 * return, or if it follows a gap of over two weeks. With five or more assets, so is a day on which
 * no price moved; with fewer, if the calendar shows it to be a weekend or a holiday. The snapshot's
 * notes say what was left out.
 *
 * @param date the last day; if empty, the last with smiles, or without smiles the last with prices
 * @param size the number of returns
 * @param assets the assets to take; if empty, all that have enough data
 */
public record Window(Optional<LocalDate> date, int size, List<String> assets) {
  /** The last 1500 returns of all assets. */
  public static final Window LATEST = new Window(Optional.empty(), 1500, List.of());

  /** Checks the size and the names. */
  public Window {
    if (size < 3) {
      throw new InvalidInputException(
          "The window must hold at least 3 returns, but is " + size + ".");
    }
    assets = assets.isEmpty() ? List.of() : Require.assets(assets);
  }

  /** Returns the window of 1500 returns that ends on a day. */
  public static Window endingOn(LocalDate date) {
    return LATEST.withDate(date);
  }

  /** Returns this window with another last day. */
  public Window withDate(LocalDate last) {
    return new Window(Optional.of(last), size, assets);
  }

  /** Returns this window with another number of returns. */
  public Window withSize(int returns) {
    return new Window(date, returns, assets);
  }

  /** Returns this window with only some assets. */
  public Window withAssets(List<String> names) {
    return new Window(date, size, names);
  }

  /** Returns what was known of a market in this window. Nothing after its last day is read. */
  public Snapshot of(Market market) {
    return new WindowCutter(market, this).cut();
  }

  /**
   * Returns the days on which a market was open: its rows, but for those that a window leaves out
   * as closed.
   */
  public static List<LocalDate> tradingDays(PriceHistory prices) {
    return Closures.tradingDays(prices);
  }
}
