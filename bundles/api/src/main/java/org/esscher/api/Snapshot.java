package org.esscher.api;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What one calibration sees: a window of returns, and the quotes of its last day.
 *
 * @param date the last day of the window
 * @param assets the names
 * @param returns log-returns: a row for each day, oldest first, and a column for each asset. One
 *     that is missing is NaN, which only a window with a least history has.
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

  /** Checks that the parts agree. */
  public Snapshot {
    assets = Require.assets(assets);
    quotes = quotes.stream().map(List::copyOf).toList();
    notes = Remark.copyOf(notes);
    warnings = List.copyOf(warnings);
    Require.positive("periodsPerYear", periodsPerYear);
    int n = assets.size();
    if (returns.rows() < n + 2) {
      throw new InvalidInputException(
          "There are %s returns up to %s for %s assets, which need at least %s. Take a longer window, a later date or fewer assets."
              .formatted(returns.rows(), date, n, n + 2));
    }
    for (int day = 0; day < returns.rows(); day++) {
      Vector row = returns.row(day);
      if (!Double.isFinite(row.sum()) || row.size() != n) {
        boolean any = row.known().size() > 0;
        Require.perAsset(
            "A row of returns",
            Vector.of(row.size(), j -> any && Double.isNaN(row.get(j)) ? 0 : row.get(j)),
            n);
      }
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

  /** Returns the notes and warnings, typed. */
  public List<Remark> remarks() {
    return Remark.of(notes, warnings);
  }

  /** Tells whether any asset has a quote. */
  public boolean hasQuotes() {
    return quotes.stream().anyMatch(smile -> !smile.isEmpty());
  }

  /** Returns an asset's implied vol {@linkplain Quote#atTheMoney at the money}. */
  public Optional<Quote> atTheMoney(int asset) {

    return Quote.atTheMoney(quotes.get(asset));
  }

  /** Returns each asset's mean return per period. */
  public Vector meanReturns() {
    List<Vector> own = IntStream.range(0, assets.size()).mapToObj(this::returnsOf).toList();
    return Vector.of(own.size(), j -> own.get(j).sum() / own.get(j).size());
  }

  /** Returns the returns that one asset has. */
  public Vector returnsOf(int asset) {
    return returns.column(asset).known();
  }

  /** Tells whether no return is missing. */
  public boolean isComplete() {
    return IntStream.range(0, returns.rows())
        .noneMatch(day -> Double.isNaN(returns.row(day).sum()));
  }
}
