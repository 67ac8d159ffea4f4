package org.esscher.spark;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.esscher.api.Market;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.api.Quote;
import org.esscher.api.Rates;
import org.esscher.api.SmileHistory;
import org.jspecify.annotations.Nullable;

/** A market, bit for bit, as data that Java can serialize. */
@SuppressWarnings("ArrayRecordComponent") // Nothing compares two.
record PlainMarket(
    List<LocalDate> dates,
    List<String> assets,
    double[][] prices,
    Map<LocalDate, Map<String, double[][]>> quotes,
    @Nullable NavigableMap<LocalDate, Double> rates,
    Map<String, NavigableMap<LocalDate, Double>> dividends,
    boolean simulated)
    implements Serializable {

  static PlainMarket of(Market market) {
    return new PlainMarket(
        market.prices().dates(),
        market.prices().assets(),
        market.prices().prices().toArray(),
        mapped(market.smiles().byDate(), day -> mapped(day, PlainMarket::rows)),
        market.rates().map(Rates::byDate).orElse(null),
        mapped(market.dividends(), Rates::byDate),
        market.simulated());
  }

  Market market() {
    return new Market(
        new PriceHistory(dates, assets, Matrix.of(prices)),
        new SmileHistory(new TreeMap<>(mapped(quotes, day -> mapped(day, PlainMarket::smile)))),
        Optional.ofNullable(rates).map(Rates::new),
        mapped(dividends, Rates::new),
        simulated);
  }

  private static double[][] rows(List<Quote> smile) {
    return smile.stream()
        .map(each -> new double[] {each.maturity(), each.moneyness(), each.impliedVol()})
        .toArray(double[][]::new);
  }

  private static List<Quote> smile(double[][] rows) {
    return Arrays.stream(rows).map(row -> new Quote(row[0], row[1], row[2])).toList();
  }

  private static <K, A, B> Map<K, B> mapped(Map<K, A> values, Function<A, B> change) {
    Map<K, B> changed = new LinkedHashMap<>();
    values.forEach((key, value) -> changed.put(key, change.apply(value)));
    return changed;
  }
}
