package org.esscher.backtest;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.esscher.api.InvalidInputException;
import org.esscher.api.PriceHistory;
import org.esscher.api.Remark;
import org.esscher.api.Require;
import org.esscher.api.Vector;
import org.esscher.api.Warning;
import org.esscher.backtest.internal.evaluation.Digest;
import org.esscher.backtest.internal.plan.Schedule;

/**
 * The record of a study: all that its {@link Evaluation} needs, and what is saved.
 *
 * @param prices the prices on each trading day from the first rebalance to the end
 * @param riskFree the continuous yearly rate on each of those days; 0 if none was given
 * @param index the benchmark's last known price on each of those days
 * @param rebalances what was decided, by date
 * @param frequency the time between those dates
 * @param trading the lag and costs
 * @param tail the tail probability of the forecasts
 * @param periodsPerYear trading days in a year
 * @param simulated whether the data is simulated
 * @param settings the other settings and the data's origin, in words
 * @param warnings what a reader should know of the study as a whole, in words
 * @param codedWarnings those of them that are reasons for doubt, with their codes
 * @param horizon the number of rows that the decisions' horizon forecasts span; 1 if there are none
 * @param benchmark on each day, the wealth of the mandate's benchmark, which is restored on each
 *     rebalance date at no cost
 */
public record Backtest(
    PriceHistory prices,
    Vector riskFree,
    Optional<Vector> index,
    List<Rebalance> rebalances,
    Frequency frequency,
    Trading trading,
    double tail,
    double periodsPerYear,
    boolean simulated,
    Map<String, String> settings,
    List<String> warnings,
    List<Warning> codedWarnings,
    int horizon,
    Optional<Vector> benchmark) {
  /** Checks that the parts agree. */
  public Backtest {
    warnings = Remark.copyOf(warnings);
    codedWarnings = List.copyOf(codedWarnings);
    Schedule.requireTimeFor(trading, prices.dates());
    rebalances = List.copyOf(rebalances);
    settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
    Require.tail(tail);
    Require.positive("horizon", horizon);
    Require.positive("periodsPerYear", periodsPerYear);
    int days = prices.dates().size();
    Set<String> assets = Set.copyOf(prices.assets());
    if (rebalances.isEmpty()
        || riskFree.size() != days
        || index.orElse(riskFree).size() != days
        || benchmark.orElse(riskFree).size() != days
        || !rebalances.stream()
            .allMatch(
                each ->
                    prices.dates().contains(each.date()) && assets.containsAll(each.assets()))) {
      throw new InvalidInputException(
          "A backtest needs rebalances, and prices for their dates and assets, with a rate for each day.");
    }
  }

  /** Makes a record with no coded warnings, and forecasts for one period alone. */
  public Backtest(
      PriceHistory prices,
      Vector riskFree,
      Optional<Vector> index,
      List<Rebalance> rebalances,
      Frequency frequency,
      Trading trading,
      double tail,
      double periodsPerYear,
      boolean simulated,
      Map<String, String> settings,
      List<String> warnings) {
    this(
        prices,
        riskFree,
        index,
        rebalances,
        frequency,
        trading,
        tail,
        periodsPerYear,
        simulated,
        settings,
        warnings,
        List.of(),
        1,
        Optional.empty());
  }

  /** Returns the strategies' names. */
  public List<String> strategies() {
    return List.copyOf(rebalances.get(0).decisions().keySet());
  }

  /** Returns the same decisions under another lag and cost. */
  public Backtest withTrading(Trading other) {
    return with(other, settings, warnings, codedWarnings);
  }

  /** Returns this record with further warnings, such as those of the readers of files. */
  public Backtest withWarnings(List<Warning> more) {
    return withRemarks(Remark.of(List.of(), more));
  }

  /** Returns this record with further remarks on the study as a whole. */
  public Backtest withRemarks(List<Remark> more) {
    List<Remark> all =
        Stream.concat(Remark.of(warnings, codedWarnings).stream(), more.stream()).toList();
    return with(trading, settings, Remark.notes(all), Remark.warnings(all));
  }

  /** Returns this record with one more line among its settings. */
  public Backtest withSetting(String name, String value) {
    Map<String, String> more = new LinkedHashMap<>(settings);
    more.put(name, value);
    return with(trading, more, warnings, codedWarnings);
  }

  /**
   * Returns the remarks on the study as a whole, and then each kind that was made on its dates
   * once, with their number. Remarks are of one kind if they share their code and their subject.
   */
  public List<Remark> remarks() {
    return Stream.concat(Remark.of(warnings, codedWarnings).stream(), Digest.ofDates(this).stream())
        .toList();
  }

  /** Returns the texts of those {@link #remarks} that were made on its dates. */
  public List<String> notes() {
    return Remark.notes(Digest.ofDates(this));
  }

  private Backtest with(
      Trading traded, Map<String, String> described, List<String> notes, List<Warning> doubts) {
    return new Backtest(
        prices,
        riskFree,
        index,
        rebalances,
        frequency,
        traded,
        tail,
        periodsPerYear,
        simulated,
        described,
        notes,
        doubts,
        horizon,
        benchmark);
  }
}
