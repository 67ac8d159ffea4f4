package org.esscher.api;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * All the data that a user has. A {@link Snapshot} is what was known of it on one day.
 *
 * @param prices daily prices
 * @param smiles option quotes
 * @param rates the risk-free rate, which option quotes need
 * @param dividends dividend yields by asset; 0 for an asset that is not named
 * @param simulated whether the data is simulated
 */
public record Market(
    PriceHistory prices,
    SmileHistory smiles,
    Optional<Rates> rates,
    Map<String, Rates> dividends,
    boolean simulated) {
  /** Copies the dividends. */
  public Market {
    dividends = Map.copyOf(dividends);
  }

  /** Makes a market of prices alone. */
  public static Market of(PriceHistory prices) {
    return new Market(prices, SmileHistory.NONE, Optional.empty(), Map.of(), false);
  }

  /** Returns this market with option quotes. */
  public Market withSmiles(SmileHistory quotes) {
    return new Market(prices, quotes, rates, dividends, simulated);
  }

  /** Returns the prices and quotes of some assets only. */
  public Market withAssets(List<String> names) {
    NavigableMap<LocalDate, Map<String, List<Quote>>> kept = new TreeMap<>();
    smiles.byDate().forEach((date, day) -> kept.put(date, new LinkedHashMap<>(day)));
    kept.values().forEach(day -> day.keySet().retainAll(names));
    return new Market(
        prices.withAssets(names), new SmileHistory(kept), rates, dividends, simulated);
  }

  /** Returns this market with a risk-free rate. */
  public Market withRates(Rates riskFree) {
    return new Market(prices, smiles, Optional.of(riskFree), dividends, simulated);
  }

  /** Returns this market with a constant risk-free rate: continuous, per year, as a decimal. */
  public Market withRate(double riskFree) {
    return withRates(Rates.constant(riskFree));
  }

  /** Returns this market with dividend yields by asset. */
  public Market withDividends(Map<String, Rates> yields) {
    return new Market(prices, smiles, rates, yields, simulated);
  }
}
