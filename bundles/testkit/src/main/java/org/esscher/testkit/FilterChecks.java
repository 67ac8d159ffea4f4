package org.esscher.testkit;

import static org.esscher.testkit.Checklist.expect;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.esscher.Catalogue;
import org.esscher.Esscher;
import org.esscher.api.Carry;
import org.esscher.api.Matrix;
import org.esscher.api.Quote;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.spi.Optimizer;
import org.esscher.spi.Remarks;
import org.esscher.spi.ReturnFilter;
import org.esscher.spi.Workers;

/**
 * Checks a filter on a market whose conditions never change, so that tomorrow's are the window's.
 *
 * @param partners the default optimizer
 */
record FilterChecks(ReturnFilter filter, Catalogue partners) {
  private static final List<String> ASSETS = List.of("A", "B", "C");
  private static final Vector DAILY_VOLS = Vector.of(0.006, 0.012, 0.024);
  private static final int DAYS = 750;

  /** No estimate of a steady volatility is off by this factor, and every mistake of units is. */
  private static final double MOST_RESCALING = 3;

  /** A column has a correlation near 1 with its own days, 0.2 with another asset's, or else 0. */
  private static final double LEAST_CORRELATION = 0.5;

  void addTo(Checklist list) {
    list.run("shape", () -> filtered(steady(1), "ordinary returns"));
    list.run("units", this::checkUnits);
    list.run("alignment", this::checkAlignment);
    list.run("rough-data", this::checkRoughData);
    if (!filter.usesQuotes()) {
      list.run("quotes", this::checkQuotes);
    }
    list.runStateless(2, 6, k -> apply(steady(k), filter.usesQuotes()));
  }

  private void checkUnits() {
    Matrix result = filtered(steady(1), "ordinary returns");
    for (int j = 0; j < ASSETS.size(); j++) {
      Vector column = result.column(j);
      double factor = Math.sqrt(column.dot(column) / column.size()) / DAILY_VOLS.get(j);
      expect(
          factor < MOST_RESCALING && factor > 1 / MOST_RESCALING,
          "It multiplies a volatility that never changes by %s. Give one period's log-returns, and not residuals, percentages or yearly figures."
              .formatted((float) factor));
    }
  }

  private void checkAlignment() {
    Matrix returns = steady(1);
    Matrix result = filtered(returns, "ordinary returns");
    for (int j = 0; j < ASSETS.size(); j++) {
      Vector whole = returns.column(j);
      Vector before = Vector.of(result.rows(), day -> whole.get(DAYS - result.rows() + day));
      Vector after = result.column(j);
      expect(
          before.dot(after) > LEAST_CORRELATION * Math.sqrt(before.dot(before) * after.dot(after)),
          "Its returns do not follow those that it was given. Keep the order of the assets and of the days, and leave out only the first days.");
    }
  }

  private void checkRoughData() {
    Matrix returns = steady(1);
    filtered(
        Matrix.of(DAYS, ASSETS.size(), (day, j) -> j == 0 && day < 40 ? 0 : returns.get(day, j)),
        "an asset that stands still for its first 40 days");
    filtered(
        Matrix.of(DAYS, ASSETS.size(), (day, j) -> day == DAYS - 1 ? -0.5 : returns.get(day, j)),
        "a crash on the last day");
  }

  private void checkQuotes() {
    expect(
        apply(steady(1), true).equals(apply(steady(1), false)),
        "Its answer changes with the option quotes, which a calibrator would then count again. Return true from usesQuotes.");
  }

  private Matrix filtered(Matrix returns, String what) {
    Matrix result = apply(returns, filter.usesQuotes());
    expect(
        result.columns() == ASSETS.size()
            && result.rows() <= DAYS
            && result.rows() >= ASSETS.size() + 2,
        "It turns %s days of %s assets into %s rows of %s. Give a row for each day, and a column for each asset."
            .formatted(DAYS, ASSETS.size(), result.rows(), result.columns()));
    expect(
        IntStream.range(0, result.rows()).allMatch(day -> Double.isFinite(result.row(day).sum())),
        "It gives a return that is not finite, on " + what + ".");
    return result;
  }

  private static Matrix steady(long seed) {
    Random random = new Random(seed);
    Vector market = Vector.of(DAYS, day -> random.nextGaussian());
    return Matrix.of(
        DAYS,
        ASSETS.size(),
        (day, j) ->
            DAILY_VOLS.get(j) * (market.get(day) + 2 * random.nextGaussian()) / Math.sqrt(5));
  }

  private Matrix apply(Matrix returns, boolean quoted) {
    List<List<Quote>> quotes =
        IntStream.range(0, ASSETS.size())
            .mapToObj(j -> quoted ? smile(DAILY_VOLS.get(j) * Math.sqrt(252)) : List.<Quote>of())
            .toList();
    Optional<Carry> carry = Optional.of(new Carry(0.03, Vector.of(ASSETS.size(), j -> 0)));
    return filter.apply(
        new Job(
            new Snapshot(LocalDate.of(2020, 1, 2), ASSETS, returns, quotes, carry, true, List.of()),
            partners));
  }

  private static List<Quote> smile(double vol) {
    return List.of(1 / 12.0, 0.25).stream()
        .flatMap(
            years ->
                IntStream.rangeClosed(-2, 2)
                    .mapToObj(k -> new Quote(years, 1 + 0.05 * k, vol * (1 - 0.02 * k))))
        .toList();
  }

  /** What the filter is handed. Its remarks are no part of any check. */
  private record Job(Snapshot data, Catalogue partners) implements ReturnFilter.Task, Remarks {
    @Override
    public double periodsPerYear() {
      return data.periodsPerYear();
    }

    @Override
    public Optimizer optimizer() {
      return partners.choose(Optimizer.class, Optional.empty());
    }

    @Override
    public Workers workers() {
      return Esscher.of(partners).withThreads(1).workers();
    }

    @Override
    public Remarks remarks() {
      return this;
    }

    @Override
    public void note(String text) {}

    @Override
    public void warn(String code, String message) {}
  }
}
