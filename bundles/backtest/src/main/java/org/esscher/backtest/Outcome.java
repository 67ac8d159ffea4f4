package org.esscher.backtest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.esscher.api.Vector;

/**
 * How one strategy did.
 *
 * @param name the strategy
 * @param gross its performance before costs
 * @param net its performance after them
 * @param concentration the mean over its decisions of {@code 1 / sum w^2}: the effective number of
 *     assets
 * @param turnover the sum of absolute changes against the drifted weights, averaged over the trades
 *     after the first
 * @param failures the number of dates on which it found no weights
 * @param staleTrades the number of trades at an asset's last known price, because it had none that
 *     day
 * @param forecastDays the days on which its forecasts were scored
 * @param scores those scores, by source; empty without a model
 * @param sweep its net performance when only every so many of its decisions are followed
 */
public record Outcome(
    String name,
    Performance gross,
    Performance net,
    double concentration,
    double turnover,
    int failures,
    int staleTrades,
    List<ForecastDay> forecastDays,
    Map<Forecast.Source, Score> scores,
    List<Thinned> sweep) {
  /** The paper's, in weeks. */
  private static final int[] STRIDES = {1, 4, 13, 26, 52, 104, 208};

  /** Copies the collections. */
  public Outcome {
    forecastDays = List.copyOf(forecastDays);
    scores = Collections.unmodifiableMap(new TreeMap<>(scores));
    sweep = List.copyOf(sweep);
  }

  /**
   * One point of the frequency sweep.
   *
   * @param frequency such as {@code 13w}; {@code never} is buy and hold
   * @param net the performance after costs
   */
  public record Thinned(String frequency, Performance net) {}

  static Outcome of(Backtest backtest, String strategy) {
    List<Rebalance> all = backtest.rebalances();
    Ledger ledger = new Ledger(backtest.prices(), all, strategy, backtest.trading());
    List<Vector> weights =
        all.stream().flatMap(each -> each.decision(strategy).weights().stream()).toList();
    List<ForecastDay> days = ForecastDay.of(backtest, strategy);
    Map<Forecast.Source, Score> scores = new EnumMap<>(Forecast.Source.class);
    if (!days.isEmpty()) {
      days.get(0)
          .forecasts()
          .keySet()
          .forEach(source -> scores.put(source, Score.of(days, source, backtest.tail())));
    }
    Frequency base = backtest.frequency();
    List<Thinned> sweep = new ArrayList<>();
    Arrays.stream(STRIDES)
        .filter(stride -> stride < all.size())
        .forEach(
            stride ->
                sweep.add(
                    thinned(
                        backtest,
                        strategy,
                        stride,
                        new Frequency(stride * base.count(), base.unit()).toString())));
    sweep.add(thinned(backtest, strategy, all.size(), "never"));
    return new Outcome(
        strategy,
        Performance.of(ledger.gross(), backtest),
        Performance.of(ledger.net(), backtest),
        weights.stream().mapToDouble(each -> 1 / each.dot(each)).average().orElse(Double.NaN),
        ledger.turnover(),
        all.size() - weights.size(),
        ledger.staleTrades(),
        days,
        scores,
        sweep);
  }

  /** Follows the first decision that did not fail in each run of dates. */
  private static Thinned thinned(Backtest backtest, String strategy, int stride, String name) {
    List<Rebalance> all = backtest.rebalances();
    List<Rebalance> kept =
        IntStream.iterate(0, from -> from < all.size(), from -> from + stride)
            .boxed()
            .flatMap(
                from ->
                    all.stream()
                        .skip(from)
                        .limit(stride)
                        .filter(each -> each.decision(strategy).weights().isPresent())
                        .limit(1))
            .toList();
    return new Thinned(
        name,
        Performance.of(
            new Ledger(backtest.prices(), kept, strategy, backtest.trading()).net(), backtest));
  }
}
