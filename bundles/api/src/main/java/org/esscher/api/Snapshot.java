package org.esscher.api;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * What one calibration sees: a window of returns, and the quotes of its last day.
 *
 * @param date the last day of the window
 * @param assets the names
 * @param returns log-returns: a row for each day, oldest first, and a column for each asset
 * @param quotes each asset's quotes, possibly none
 * @param carry the rate and dividends; present whenever there are quotes
 * @param simulated whether the data is simulated
 * @param notes what was left out, and why, with the messages of the warnings
 * @param periodsPerYear the rows in a year that the dates suggest
 * @param warnings the reasons to doubt the data
 */
public record Snapshot(
    LocalDate date,
    List<String> assets,
    Matrix returns,
    List<List<Quote>> quotes,
    Optional<Carry> carry,
    boolean simulated,
    List<String> notes,
    double periodsPerYear,
    List<Warning> warnings) {
  private static final double MONTH = 1 / 12.0;

  /** A tenth, and the rounding of 1.1 - 1. */
  private static final double NEAR_THE_MONEY = 0.1 + 1e-12;

  /** Checks that the parts agree. */
  public Snapshot {
    assets = Require.assets(assets);
    quotes = quotes.stream().map(List::copyOf).toList();
    notes = List.copyOf(notes);
    warnings = List.copyOf(warnings);
    Require.positive("periodsPerYear", periodsPerYear);
    int n = assets.size();
    if (returns.rows() < n + 2) {
      throw new InvalidInputException(
          "There are "
              + returns.rows()
              + " returns up to "
              + date
              + " for "
              + n
              + " assets, which need at least "
              + (n + 2)
              + ". Take a longer window, a later date or fewer assets.");
    }
    for (int day = 0; day < returns.rows(); day++) {
      Require.perAsset("A row of returns", returns.row(day), n);
    }
    if (quotes.size() != n) {
      throw new InvalidInputException("Give one list of quotes, possibly empty, for each asset.");
    }
    carry.ifPresent(known -> Require.perAsset("dividends", known.dividends(), n));
    if (carry.isEmpty() && quotes.stream().anyMatch(smile -> !smile.isEmpty())) {
      throw new InvalidInputException(
              "Option quotes need the risk-free rate. Give it as a decimal, such as 0.04.")
          .mendedBy(Remedy.GIVE_RATE);
    }
  }

  /** Makes a snapshot of daily returns, with no warnings. */
  public Snapshot(
      LocalDate date,
      List<String> assets,
      Matrix returns,
      List<List<Quote>> quotes,
      Optional<Carry> carry,
      boolean simulated,
      List<String> notes) {
    this(
        date,
        assets,
        returns,
        quotes,
        carry,
        simulated,
        notes,
        PriceHistory.TRADING_DAYS,
        List.of());
  }

  /** Tells whether any asset has a quote. */
  public boolean hasQuotes() {
    return quotes.stream().anyMatch(smile -> !smile.isEmpty());
  }

  /**
   * Returns an asset's implied vol at the money, at the maturity nearest a month that has a strike
   * within a tenth of the spot. It is linear between the two strikes around the spot.
   */
  public Optional<Quote> atTheMoney(int asset) {
    List<Quote> smile = quotes.get(asset);
    return smile.stream()
        .filter(each -> Math.abs(each.moneyness() - 1) <= NEAR_THE_MONEY)
        .min(
            Comparator.comparingDouble((Quote each) -> Math.abs(each.maturity() - MONTH))
                .thenComparingDouble(each -> Math.abs(each.moneyness() - 1)))
        .map(nearest -> atSpot(nearest, smile));
  }

  private static Quote atSpot(Quote nearest, List<Quote> smile) {
    double gap = 1 - nearest.moneyness();
    double slope =
        smile.stream()
            .filter(
                each -> each.maturity() == nearest.maturity() && (each.moneyness() - 1) * gap > 0)
            .min(Comparator.comparingDouble(each -> Math.abs(each.moneyness() - 1)))
            .map(
                other ->
                    (other.impliedVol() - nearest.impliedVol())
                        / (other.moneyness() - nearest.moneyness()))
            .orElse(0.0);
    return new Quote(nearest.maturity(), 1, nearest.impliedVol() + slope * gap);
  }

  /** Returns each asset's mean return per period. */
  public Vector meanReturns() {
    return Vector.of(assets.size(), j -> returns.column(j).sum() / returns.rows());
  }
}
