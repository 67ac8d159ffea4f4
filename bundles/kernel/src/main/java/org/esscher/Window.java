package org.esscher;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Market;
import org.esscher.api.PriceHistory;
import org.esscher.api.Remark;
import org.esscher.api.Require;
import org.esscher.api.Snapshot;
import org.esscher.internal.window.Closures;
import org.esscher.internal.window.PriceChecks;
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
 * @param minHistory if present, an asset stays if it has this many of the returns and a price in
 *     the last ten days, and no day is left out for its sake. Its other returns are missing, and so
 *     is the one after a day without a price.
 */
public record Window(
    Optional<LocalDate> date, int size, List<String> assets, OptionalInt minHistory) {
  /** Fewer returns say nothing of a risk. */
  private static final int LEAST_HISTORY = 20;

  /** The last 1500 returns of all assets. */
  public static final Window LATEST = new Window(Optional.empty(), 1500, List.of());

  /** Checks the size and the names. */
  public Window {
    if (size < 3) {
      throw new InvalidInputException(
          "The window must hold at least 3 returns, but is " + size + ".");
    }
    assets = assets.isEmpty() ? List.of() : Require.assets(assets);
    if (minHistory.orElse(LEAST_HISTORY) < LEAST_HISTORY) {
      throw new InvalidInputException(
          "The least history must be at least %s returns, but is %s."
              .formatted(LEAST_HISTORY, minHistory.getAsInt()));
    }
  }

  /** Makes a window without missing returns. */
  public Window(Optional<LocalDate> date, int size, List<String> assets) {
    this(date, size, assets, OptionalInt.empty());
  }

  /** Returns this window with every asset that has at least so many of its returns. */
  public Window withMinHistory(int returns) {
    return new Window(date, size, assets, OptionalInt.of(returns));
  }

  /** Returns the window of 1500 returns that ends on a day. */
  public static Window endingOn(LocalDate date) {
    return LATEST.withDate(date);
  }

  /** Returns this window with another last day. */
  public Window withDate(LocalDate last) {
    return new Window(Optional.of(last), size, assets, minHistory);
  }

  /** Returns this window with another number of returns. */
  public Window withSize(int returns) {
    return new Window(date, returns, assets, minHistory);
  }

  /** Returns this window with only some assets. */
  public Window withAssets(List<String> names) {
    return new Window(date, size, names, minHistory);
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

  /**
   * Returns the notes that a window makes on prices that are probably wrong or misread, for a whole
   * history.
   */
  public static List<Remark> audit(PriceHistory prices) {
    return PriceChecks.of(prices);
  }
}
