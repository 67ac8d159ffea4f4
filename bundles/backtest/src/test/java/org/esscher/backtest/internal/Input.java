package org.esscher.backtest.internal;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.esscher.api.Market;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.api.Quote;
import org.esscher.api.Rates;
import org.esscher.api.SmileHistory;

/** A kind of market data that a test can change. */
public enum Input {
  PRICES,
  VOLS,
  RATES,
  DIVIDENDS;

  /** Changes it on a date and on all later ones. */
  public Market changedFrom(LocalDate first, Market market) {
    return switch (this) {
      case PRICES -> Markets.withPrices(market, raised(market.prices(), first));
      case VOLS -> market.withSmiles(raised(market.smiles(), first));
      case RATES -> market.withRates(raised(market.rates().orElseThrow(), first));
      case DIVIDENDS -> {
        Map<String, Rates> yields = new HashMap<>(market.dividends());
        yields.put("SIM02", raised(yields.get("SIM02"), first));
        yield market.withDividends(yields);
      }
    };
  }

  /** Returns a simulated market that has every kind. */
  public static Market market() {
    Market market = Markets.simulated(3, 500, 0.01);
    NavigableMap<LocalDate, Double> daily = new TreeMap<>();
    market.prices().dates().forEach(day -> daily.put(day, market.rates().orElseThrow().on(day)));
    return market.withRates(new Rates(daily)).withDividends(Map.of("SIM02", Rates.constant(0)));
  }

  private static PriceHistory raised(PriceHistory all, LocalDate first) {
    return new PriceHistory(
        all.dates(),
        all.assets(),
        Matrix.of(
            all.dates().size(),
            all.assets().size(),
            (day, j) ->
                all.prices().get(day, j)
                    * (all.dates().get(day).isBefore(first) ? 1 : 1 + 0.01 * j)));
  }

  private static SmileHistory raised(SmileHistory all, LocalDate first) {
    NavigableMap<LocalDate, Map<String, List<Quote>>> byDate = new TreeMap<>(all.byDate());
    byDate
        .tailMap(first)
        .replaceAll(
            (date, smiles) -> {
              Map<String, List<Quote>> day = new LinkedHashMap<>(smiles);
              day.put(
                  "SIM02",
                  day.get("SIM02").stream()
                      .map(
                          each ->
                              new Quote(
                                  each.maturity(), each.moneyness(), 1.05 * each.impliedVol()))
                      .toList());
              return day;
            });
    return new SmileHistory(byDate);
  }

  private static Rates raised(Rates all, LocalDate first) {
    NavigableMap<LocalDate, Double> byDate = new TreeMap<>(all.byDate());
    byDate.put(first, all.on(first));
    byDate.tailMap(first).replaceAll((date, rate) -> rate + 0.01);
    return new Rates(byDate);
  }
}
