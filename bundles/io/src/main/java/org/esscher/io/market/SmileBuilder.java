package org.esscher.io.market;

import static org.esscher.numerics.internal.Figures.percent;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.esscher.api.Interval;
import org.esscher.api.Quote;
import org.esscher.api.Rates;
import org.esscher.numerics.Black;
import org.esscher.numerics.Normal;

/** Turns one file's legs into implied vols by moneyness, and counts what it leaves out. */
final class SmileBuilder {
  private static final Interval CHAIN_MATURITIES = new Interval(7 / 365.0, 2);
  private static final Interval CHAIN_MONEYNESS = new Interval(0.7, 1.3);
  private static final Interval VOLS = new Interval(0.005, 5);
  private static final int PARITY_STRIKES = 5;

  private final QuoteLayout layout;
  private final QuoteRules rules;
  private final Carries carries;
  private final Map<String, Integer> leftOut;
  private final QuoteUnits units;
  private final Interval maturities;
  private final boolean chain;
  private final boolean implying;
  private final boolean quoted;
  private final Set<String> spotSources = new TreeSet<>();

  /** The rate and the dividend yields, as far as they are known. */
  record Carries(Optional<Rates> rates, Map<String, Rates> dividends) {}

  SmileBuilder(
      QuoteLayout layout,
      QuoteRules rules,
      Carries carries,
      List<Leg> legs,
      Map<String, Integer> leftOut,
      Reading reading) {
    this.layout = layout;
    this.rules = rules;
    this.carries = carries;
    units = new QuoteUnits(layout, legs, reading);
    this.leftOut = leftOut;
    QuoteColumn first = layout.first();
    chain = first.side() != 0 || first.has(Role.TYPE) || first.has(Role.CONTRACT);
    Predicate<Role> named =
        role -> first.has(role) && reading.isNamed(role, layout.header().text(first.column(role)));
    quoted = first.has(Role.BID) && first.has(Role.ASK) && !named.test(Role.PRICE);
    // Vendors' vols rest on their own rates and dividends, so a live bid and ask are the better
    // source.
    implying =
        !first.has(Role.IV)
            || named.test(Role.PRICE)
            || (quoted && chain && !named.test(Role.IV) && carries.rates().isPresent());
    boolean usual = legs.stream().anyMatch(leg -> CHAIN_MATURITIES.contains(leg.maturity()));
    maturities = rules.maturities().orElse(chain && usual ? CHAIN_MATURITIES : Interval.ALL);
    if (chain && !usual && rules.maturities().isEmpty()) {
      layout
          .table()
          .notice(
              "No option expires in 7 days to 2 years, so all maturities are taken. Very short ones fit poorly.");
    }
    if (legs.stream()
        .allMatch(
            leg ->
                Double.isNaN(leg.strike())
                    && Double.isNaN(leg.moneyness())
                    && Double.isNaN(leg.delta()))) {
      throw layout
          .table()
          .refuse(
              "No column is known to hold the strike, moneyness or delta. Name it, such as with --column strike=NAME");
    }
    if (implying && !chain) {
      throw layout
          .table()
          .refuse(
              "It has option prices, but no column says call or put. Name it with --column type=NAME, or the vols with --column iv=NAME");
    }
  }

  /** Says where the vols and the spots came from. */
  void report() {
    if (chain) {
      Role source = !implying ? Role.IV : quoted ? Role.BID : Role.PRICE;
      layout
          .table()
          .notice(
              (source == Role.BID
                      ? "Vols are implied from the middle of bid and ask"
                      : (implying ? "Vols are implied from" : "Vols are")
                          + " the column '"
                          + layout.body().heading(layout.first().column(source))
                          + "'")
                  + ". American options are treated as European.");
    }
    if (!spotSources.isEmpty()) {
      layout.table().notice("Spot prices come from " + String.join(" and ", spotSources) + ".");
    }
  }

  /** Returns one asset's quotes on one day. */
  List<Quote> smile(LocalDate date, String asset, List<Leg> legs) {
    Day day = new Day(date, asset, legs);
    Map<List<Double>, Leg> taken = new HashMap<>();
    Map<List<Double>, Quote> quotes = new LinkedHashMap<>();
    // Puts come last, and so give way to the call at a strike that is the spot itself.
    for (Leg leg : legs.stream().sorted(Comparator.comparing(each -> each.side() < 0)).toList()) {
      day.quote(leg)
          .ifPresent(
              quote -> {
                List<Double> key = List.of(quote.maturity(), quote.moneyness());
                Quote earlier = quotes.putIfAbsent(key, quote);
                Leg twin = taken.putIfAbsent(key, leg);
                if (earlier == null || twin == null) {
                  return;
                }
                if (!earlier.equals(quote)
                    && twin.side() == leg.side()
                    && twin.contract().equals(leg.contract())) {
                  throw layout
                      .body()
                      .refuse(
                          leg.line(),
                          valueColumn(),
                          "this option of "
                              + asset
                              + " is on line "
                              + twin.line()
                              + " too, with another value. Keep one row");
                }
                leaveOut("duplicate");
              });
    }
    return quotes.values().stream()
        .sorted(Comparator.comparingDouble(Quote::maturity).thenComparingDouble(Quote::moneyness))
        .toList();
  }

  private int valueColumn() {
    return layout.first().column(!implying ? Role.IV : quoted ? Role.BID : Role.PRICE);
  }

  private Optional<Quote> leaveOut(String reason) {
    leftOut.merge(reason, 1, Integer::sum);
    return Optional.empty();
  }

  private Optional<String> priceFault(Leg leg) {
    if (quoted) {
      return Optional.ofNullable(
          !(leg.bid() > 0)
              ? "no bid"
              : !(leg.ask() > 0) ? "no ask" : leg.bid() > leg.ask() ? "crossed" : null);
    }
    return Optional.ofNullable(
        !implying
            ? null
            : !(leg.price() > 0) ? "no price" : leg.volume() == 0 ? "not traded" : null);
  }

  private double price(Leg leg) {
    return quoted ? (leg.bid() + leg.ask()) / 2 : leg.price();
  }

  /** One asset on one day. */
  private final class Day {
    private final LocalDate date;
    private final String asset;
    private final List<Leg> legs;
    private final double givenSpot;
    private double paritySpot = Double.NaN;

    Day(LocalDate date, String asset, List<Leg> legs) {
      this.date = date;
      this.asset = asset;
      this.legs = legs;
      givenSpot =
          rules
              .spots()
              .getOrDefault(asset, rules.spots().getOrDefault(QuoteRules.ANY_ASSET, Double.NaN));
    }

    Optional<Quote> quote(Leg leg) {
      if (chain && leg.side() == 0) {
        return leaveOut("not an option");
      }
      if (Double.isNaN(leg.maturity())
          || DoubleStream.of(leg.strike(), leg.moneyness(), leg.delta()).allMatch(Double::isNaN)) {
        return leaveOut("no maturity or strike");
      }
      if (!(leg.maturity() > 0 && maturities.contains(leg.maturity()))) {
        return leaveOut("out of range");
      }
      Optional<String> fault = priceFault(leg);
      double stated = units.vol(leg);
      if (fault.isPresent() || !(implying || stated >= VOLS.lower())) {
        return leaveOut(fault.orElse("no implied vol"));
      }
      double moneyness = moneyness(leg, stated);
      if (!(moneyness > 0
          && moneyness < 20
          && rules
              .moneyness()
              .orElse(chain ? CHAIN_MONEYNESS : Interval.ALL)
              .contains(moneyness))) {
        return leaveOut("out of range");
      }
      double spot = implying ? spot(leg) : Double.NaN;
      double growth = implying ? Math.exp((rate() - dividend()) * leg.maturity()) : Double.NaN;
      double timeValue =
          implying
              ? price(leg) * Math.exp(rate() * leg.maturity()) / spot
                  - Math.max(0, leg.side() * (growth - moneyness))
              : Double.NaN;
      if (timeValue < 0) {
        return leaveOut("below intrinsic");
      }
      if (leg.side() * (moneyness - 1) < 0) {
        return leaveOut("in the money");
      }
      double root = Math.sqrt(leg.maturity());
      double vol =
          implying
              ? Black.impliedSpread(Math.log(moneyness / growth), timeValue / growth, 0.3 * root)
                      .orElse(Double.NaN)
                  / root
              : stated;
      if (!chain && vol > VOLS.upper()) {
        throw layout
            .body()
            .refuse(
                leg.line(),
                valueColumn(),
                "a vol of "
                    + percent(vol)
                    + " is beyond belief. Write all vols in one unit, or give --unit iv");
      }
      return VOLS.contains(vol)
          ? Optional.of(new Quote(leg.maturity(), moneyness, vol))
          : leaveOut("no implied vol");
    }

    /** A strike and a spot are surer than a vendor's moneyness, and that is surer than a delta. */
    private double moneyness(Leg leg, double vol) {
      boolean spotKnown = givenSpot > 0 || leg.spot() > 0;
      if (!Double.isNaN(leg.moneyness()) && !(spotKnown && leg.strike() > 0)) {
        return units.moneyness(leg);
      }
      if (Double.isNaN(leg.delta()) || (leg.strike() > 0 && (spotKnown || implying || quoted))) {
        return leg.strike() / spot(leg);
      }
      double delta = units.delta(leg);
      int side = leg.side() != 0 ? leg.side() : delta < 0 ? -1 : 1;
      double spread = vol * Math.sqrt(leg.maturity());
      double probability = Math.abs(delta) * Math.exp(dividend() * leg.maturity());
      return Math.exp(
          (rate() - dividend()) * leg.maturity()
              + spread * (spread / 2 - side * Normal.quantile(probability)));
    }

    private double spot(Leg leg) {
      spotSources.add(givenSpot > 0 ? "--spot" : leg.spot() > 0 ? "the file" : "put-call parity");
      if (givenSpot > 0 || leg.spot() > 0) {
        return givenSpot > 0 ? givenSpot : leg.spot();
      }
      if (Double.isNaN(paritySpot)) {
        paritySpot = byParity();
      }
      return paritySpot;
    }

    /**
     * The median over the strikes nearest the money, at the first expiry that has a call and a put
     * at any.
     */
    private double byParity() {
      List<Leg> live =
          legs.stream()
              .filter(leg -> leg.maturity() > 0 && priceFault(leg).isEmpty() && price(leg) > 0)
              .toList();
      Map<List<Double>, Leg> puts = new HashMap<>();
      live.stream()
          .filter(leg -> leg.side() < 0)
          .forEach(put -> puts.putIfAbsent(List.of(put.maturity(), put.strike()), put));
      ToDoubleFunction<Leg> gap =
          call ->
              price(call)
                  - price(
                      Objects.requireNonNull(puts.get(List.of(call.maturity(), call.strike()))));
      List<Leg> calls =
          live.stream()
              .filter(
                  leg -> leg.side() > 0 && puts.containsKey(List.of(leg.maturity(), leg.strike())))
              .sorted(
                  Comparator.comparingDouble(Leg::maturity)
                      .thenComparingDouble(call -> Math.abs(gap.applyAsDouble(call))))
              .limit(PARITY_STRIKES)
              .toList();
      if (calls.isEmpty()) {
        throw layout
            .table()
            .refuse(
                "It gives no spot for "
                    + asset
                    + " on "
                    + date
                    + ", and no call and put at one strike to imply it. Give --spot "
                    + asset
                    + "=PRICE, or --column spot=NAME. An adjusted close is no spot");
      }
      double years = calls.get(0).maturity();
      double[] spots =
          calls.stream()
              .filter(call -> call.maturity() == years)
              .mapToDouble(
                  call ->
                      (gap.applyAsDouble(call) + call.strike() * Math.exp(-rate() * years))
                          * Math.exp(dividend() * years))
              .sorted()
              .toArray();
      return spots[spots.length / 2];
    }

    private double rate() {
      return carries
          .rates()
          .orElseThrow(
              () ->
                  layout
                      .table()
                      .refuse(
                          "Its prices or deltas need the risk-free rate to become vols by moneyness. Give it, such as --rate 0.04"))
          .on(date);
    }

    private double dividend() {
      Rates yields =
          carries.dividends().getOrDefault(asset, carries.dividends().get(QuoteRules.ANY_ASSET));
      return yields == null ? 0 : yields.on(date);
    }
  }
}
