package org.esscher.backtest;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * How one strategy did.
 *
 * @param name the strategy
 * @param gross its performance before costs; every figure is NaN if it never invested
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
 * @param realisedAvar the mean loss of its worst daily log-returns after costs, at the backtest's
 *     tail
 * @param horizonDays the ends of the horizons over which its forecasts were scored
 * @param horizonScores those scores, by source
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
    List<Thinned> sweep,
    double realisedAvar,
    List<ForecastDay> horizonDays,
    Map<Forecast.Source, Score> horizonScores) {

  /** Copies the collections. */
  public Outcome {
    forecastDays = List.copyOf(forecastDays);
    scores = Collections.unmodifiableMap(new TreeMap<>(scores));
    sweep = List.copyOf(sweep);
    horizonDays = List.copyOf(horizonDays);
    horizonScores = Collections.unmodifiableMap(new TreeMap<>(horizonScores));
  }

  /** Makes an outcome with no realised AVaR, and no scores at a horizon. */
  public Outcome(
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
    this(
        name,
        gross,
        net,
        concentration,
        turnover,
        failures,
        staleTrades,
        forecastDays,
        scores,
        sweep,
        Double.NaN,
        List.of(),
        Map.of());
  }

  /**
   * One point of the frequency sweep.
   *
   * @param frequency such as {@code 13w}; {@code never} is buy and hold
   * @param net the performance after costs
   */
  public record Thinned(String frequency, Performance net) {}
}
