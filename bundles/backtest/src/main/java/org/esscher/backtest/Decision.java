package org.esscher.backtest;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.esscher.api.Vector;

/**
 * What one strategy did on one date.
 *
 * @param weights the target weights, which follow the date's assets; empty if it failed
 * @param forecasts the risk of those weights over one period, if the strategy has a model
 * @param failure why it has no weights
 * @param horizonForecasts their risk over the backtest's horizon, if that is longer
 */
public record Decision(
    Optional<Vector> weights,
    Map<Forecast.Source, Forecast> forecasts,
    Optional<String> failure,
    Map<Forecast.Source, Forecast> horizonForecasts) {
  /** Copies the forecasts. */
  public Decision {
    forecasts = Collections.unmodifiableMap(new TreeMap<>(forecasts));
    horizonForecasts = Collections.unmodifiableMap(new TreeMap<>(horizonForecasts));
  }

  /** Makes a decision with no forecasts beyond one period. */
  public Decision(
      Optional<Vector> weights,
      Map<Forecast.Source, Forecast> forecasts,
      Optional<String> failure) {
    this(weights, forecasts, failure, Map.of());
  }
}
