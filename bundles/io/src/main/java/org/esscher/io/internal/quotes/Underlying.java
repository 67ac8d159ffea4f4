package org.esscher.io.internal.quotes;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import org.esscher.api.Hint;
import org.esscher.api.Rates;
import org.esscher.io.market.QuoteRules;
import org.esscher.io.table.Table;

/**
 * One asset on one day: its spot, and what makes its forward grow. Each is looked up only if a
 * quote needs it.
 */
final class Underlying {
  static final String GIVEN = "the spots that you gave";

  /** The median of so many forwards withstands two stale quotes. */
  private static final int PARITY_STRIKES = 5;

  private final Table table;
  private final Inputs inputs;
  private final LocalDate date;
  private final String asset;
  private final double givenSpot;
  private final List<RawQuote> live;
  private final VolSource source;
  private final Set<String> spotSources = new TreeSet<>();
  private double paritySpot = Double.NaN;

  /** What the user gave besides the file: the rate, the dividend yields, and spots by asset. */
  record Inputs(Optional<Rates> rates, Map<String, Rates> dividends, Map<String, Double> spots) {
    /** Returns the spot that was given for an asset, or NaN. */
    double spot(String asset) {
      return own(spots, asset).orElse(Double.NaN);
    }
  }

  Underlying(
      Table table,
      Inputs inputs,
      LocalDate date,
      String asset,
      List<RawQuote> rawQuotes,
      VolSource source) {
    this.table = table;
    this.inputs = inputs;
    this.date = date;
    this.asset = asset;
    this.source = source;
    givenSpot = inputs.spot(asset);
    live =
        rawQuotes.stream()
            .filter(
                raw -> raw.maturity() > 0 && source.fault(raw).isEmpty() && source.price(raw) > 0)
            .toList();
  }

  /** Tells whether the user or the file gives a raw quote's spot. */
  boolean hasSpot(RawQuote raw) {
    return givenSpot > 0 || raw.spot() > 0;
  }

  double spot(RawQuote raw) {
    if (hasSpot(raw)) {
      spotSources.add(givenSpot > 0 ? GIVEN : "the file");
      return givenSpot > 0 ? givenSpot : raw.spot();
    }
    if (spotSources.add("put-call parity")) {
      paritySpot = byParity();
    }
    return paritySpot;
  }

  /** Returns where the spots that were asked for came from. */
  Set<String> spotSources() {
    return spotSources;
  }

  double rate() {
    if (inputs.rates().isEmpty()) {
      throw table.refuse(
          "Its prices or deltas need the risk-free rate to become vols by moneyness. Give the rate",
          Hint.of("rate", "0.04", "FILE"));
    }
    return inputs.rates().get().on(date);
  }

  double dividend() {
    return own(inputs.dividends(), asset).map(yields -> yields.on(date)).orElse(0.0);
  }

  /** Returns the forward over the spot. */
  double growth(double years) {
    return Math.exp((rate() - dividend()) * years);
  }

  /**
   * The median over the strikes nearest the money, at the first expiry that has a call and a put at
   * any.
   */
  private double byParity() {
    Map<List<Double>, Double> puts = new HashMap<>();
    live.stream()
        .filter(raw -> raw.side() < 0)
        .forEach(put -> puts.putIfAbsent(List.of(put.maturity(), put.strike()), source.price(put)));
    ToDoubleFunction<RawQuote> gap =
        call ->
            source.price(call)
                - puts.getOrDefault(List.of(call.maturity(), call.strike()), Double.NaN);
    List<RawQuote> calls =
        live.stream()
            .filter(raw -> raw.side() > 0 && !Double.isNaN(gap.applyAsDouble(raw)))
            .sorted(
                Comparator.comparingDouble(RawQuote::maturity)
                    .thenComparingDouble(call -> Math.abs(gap.applyAsDouble(call))))
            .limit(PARITY_STRIKES)
            .toList();
    if (calls.isEmpty()) {
      String text =
          "It gives no spot for %s on %s, and no call and put at one strike to imply it. An"
              + " adjusted close is no spot. Give the spot, or name its column";
      throw table.refuse(
          text.formatted(asset, date), Hint.of("spot", asset + "=PRICE").or("column", "spot=NAME"));
    }
    double years = calls.get(0).maturity();
    double[] forwards =
        calls.stream()
            .filter(call -> call.maturity() == years)
            .mapToDouble(call -> call.strike() + gap.applyAsDouble(call) * Math.exp(rate() * years))
            .sorted()
            .toArray();
    return forwards[forwards.length / 2] / growth(years);
  }

  private static <T> Optional<T> own(Map<String, T> byAsset, String asset) {
    return Optional.ofNullable(byAsset.getOrDefault(asset, byAsset.get(QuoteRules.ANY_ASSET)));
  }
}
