package org.esscher.backtest;

import java.time.LocalDate;
import java.util.Map;
import java.util.Objects;

/**
 * One day on which a strategy's forecasts are scored, or the last day of a horizon.
 *
 * @param date the day
 * @param logReturn {@code w'Y}, at the weights of the last decision
 * @param forecasts that decision's forecasts
 */
public record ForecastDay(
    LocalDate date, double logReturn, Map<Forecast.Source, Forecast> forecasts) {
  /** Copies the forecasts. */
  public ForecastDay {
    forecasts = Map.copyOf(forecasts);
  }

  /** Returns one forecast. */
  public Forecast forecast(Forecast.Source source) {
    return Objects.requireNonNull(forecasts.get(source));
  }

  /** Tells whether the loss reached a forecast's VaR. */
  public boolean breaches(Forecast.Source source) {
    return logReturn <= -forecast(source).var();
  }
}
