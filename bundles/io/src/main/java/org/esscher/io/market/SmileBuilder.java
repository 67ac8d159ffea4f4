package org.esscher.io.market;

import static org.esscher.numerics.internal.Figures.percent;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.esscher.api.EsscherException;
import org.esscher.api.Hint;
import org.esscher.api.Interval;
import org.esscher.api.Quote;
import org.esscher.io.table.Table;
import org.esscher.numerics.Black;
import org.esscher.numerics.Normal;

/** Turns one file's legs into implied vols by moneyness, and counts what it leaves out. */
final class SmileBuilder {
  static final String OUT_OF_RANGE = "out of range";
  static final Comparator<Quote> BY_PLACE =
      Comparator.comparingDouble(Quote::maturity).thenComparingDouble(Quote::moneyness);

  /** No strike is so many times its spot. A file whose typical one seems so is in percent. */
  static final double LARGEST_MONEYNESS = 20;

  /** Shorter options fit poorly, and longer ones seldom trade. */
  private static final Interval CHAIN_MATURITIES = new Interval(7 / 365.0, 2);

  /** Further out, a price is a tick or two, and says little of the vol. */
  private static final Interval CHAIN_MONEYNESS = new Interval(0.7, 1.3);

  /** Vols outside are vendors' placeholders, or in another unit. */
  private static final Interval VOLS = new Interval(0.005, 5);

  /** Where the search for an implied vol starts. */
  private static final double USUAL_VOL = 0.3;

  private final QuoteLayout layout;
  private final Underlying.Inputs inputs;
  private final Map<String, Integer> leftOut;
  private final QuoteUnits units;
  private final VolSource source;
  private final Interval maturities;
  private final Interval moneynesses;
  private final Set<String> spotSources = new TreeSet<>();

  SmileBuilder(
      QuoteLayout layout,
      QuoteRules rules,
      Underlying.Inputs inputs,
      List<Leg> legs,
      Map<String, Integer> leftOut,
      Reading reading) {
    this.layout = layout;
    this.inputs = inputs;
    this.leftOut = leftOut;
    units = new QuoteUnits(layout, legs, reading);
    source = VolSource.of(layout, inputs.rates().isPresent(), reading);
    Table table = layout.table();
    if (legs.stream().noneMatch(Leg::isPlaced)) {
      throw table.refuse(
          "No column is known to hold the strike, moneyness or delta. Name the column of one of"
              + " them",
          Hints.column(Role.STRIKE));
    }
    if (source != VolSource.STATED && !layout.isChain()) {
      throw table.refuse(
          "It has option prices, but no column says call or put. Name that column, or the column of"
              + " vols",
          Hints.column(Role.TYPE, Role.IV));
    }
    boolean usual = legs.stream().anyMatch(leg -> CHAIN_MATURITIES.contains(leg.maturity()));
    if (layout.isChain() && !usual && rules.maturities().isEmpty()) {
      table.note(
          "unusual-maturities",
          "No option expires in 7 days to 2 years, so all maturities are taken. Very short ones fit"
              + " poorly.");
    }
    maturities =
        rules.maturities().orElse(layout.isChain() && usual ? CHAIN_MATURITIES : Interval.ALL);
    moneynesses = rules.moneyness().orElse(layout.isChain() ? CHAIN_MONEYNESS : Interval.ALL);
  }

  /** Says where the vols and the spots came from. */
  void report() {
    if (layout.isChain()) {
      String text = source.describe(layout) + ". American options are treated as European.";
      layout.table().note("vol-source", text);
    }
    String spots = "Spot prices come from " + String.join(" and ", spotSources) + ".";
    if (spotSources.contains(Underlying.GIVEN)) {
      layout.table().note("spot-source", spots + " You may give others.", Hint.of("spot"));
    } else if (!spotSources.isEmpty()) {
      layout.table().note("spot-source", spots);
    }
  }

  /** Returns one asset's quotes on one day. */
  List<Quote> smile(LocalDate date, String asset, List<Leg> all) {
    List<Leg> legs = latest(all);
    Underlying underlying = new Underlying(layout.table(), inputs, date, asset, legs, source);
    NavigableMap<Quote, Leg> taken = new TreeMap<>(BY_PLACE);
    // Puts come last, and so give way to the call at a strike that is the spot itself.
    for (Leg leg : legs.stream().sorted(Comparator.comparing(each -> each.side() < 0)).toList()) {
      quote(leg, underlying).ifPresent(quote -> take(quote, leg, asset, taken));
    }
    spotSources.addAll(underlying.spotSources());
    return List.copyOf(taken.keySet());
  }

  /** Keeps each option's last quote of the day. */
  private List<Leg> latest(List<Leg> legs) {
    if (legs.stream().allMatch(leg -> leg.time() == legs.get(0).time())) {
      return legs;
    }
    Map<List<Object>, Integer> last =
        legs.stream().collect(Collectors.toMap(Leg::option, Leg::time, Math::max));
    List<Leg> kept =
        legs.stream().filter(leg -> leg.time() == last.getOrDefault(leg.option(), 0)).toList();
    if (kept.size() < legs.size()) {
      leftOut.merge("earlier in the day", legs.size() - kept.size(), Integer::sum);
    }
    return kept;
  }

  private void take(Quote quote, Leg leg, String asset, NavigableMap<Quote, Leg> taken) {
    Leg twin = taken.putIfAbsent(quote, leg);
    if (twin == null) {
      return;
    }
    if (!quote.equals(taken.floorKey(quote))
        && twin.side() == leg.side()
        && twin.contract().equals(leg.contract())) {
      throw refuse(
          leg,
          "this option of "
              + asset
              + " is on line "
              + twin.line()
              + " too, with another value. Keep one row");
    }
    leaveOut("duplicate");
  }

  private Optional<Quote> quote(Leg leg, Underlying underlying) {
    Optional<String> fault = fault(leg);
    if (fault.isPresent()) {
      return leaveOut(fault.get());
    }
    double moneyness = moneyness(leg, underlying);
    if (!(moneyness > 0 && moneyness < LARGEST_MONEYNESS && moneynesses.contains(moneyness))) {
      return leaveOut(OUT_OF_RANGE);
    }
    boolean stated = source == VolSource.STATED;
    if (!stated && timeValue(leg, moneyness, underlying) < 0) {
      return leaveOut("below intrinsic");
    }
    if (leg.side() * (moneyness - 1) < 0) {
      return leaveOut("in the money");
    }
    double vol = stated ? units.vol(leg) : impliedVol(leg, moneyness, underlying);
    if (!layout.isChain() && vol > VOLS.upper()) {
      throw refuse(
          leg,
          "a vol of "
              + percent(vol)
              + " is beyond belief. Write all vols in one unit, or set that unit",
          Hints.unit(Role.IV, "decimal", "percent"));
    }
    return VOLS.contains(vol)
        ? Optional.of(new Quote(leg.maturity(), moneyness, vol))
        : leaveOut("no implied vol");
  }

  /** Returns why a leg is left out, as far as that shows without its spot. */
  private Optional<String> fault(Leg leg) {
    if (layout.isChain() && leg.side() == 0) {
      return Optional.of("not an option");
    }
    if (Double.isNaN(leg.maturity()) || !leg.isPlaced()) {
      return Optional.of("no maturity or strike");
    }
    if (!(leg.maturity() > 0 && maturities.contains(leg.maturity()))) {
      return Optional.of(OUT_OF_RANGE);
    }
    boolean volless = source == VolSource.STATED && !(units.vol(leg) >= VOLS.lower());
    return source.fault(leg).or(() -> Optional.of("no implied vol").filter(reason -> volless));
  }

  /** A strike and a spot are surer than a vendor's moneyness, and that is surer than a delta. */
  private double moneyness(Leg leg, Underlying underlying) {
    if (!Double.isNaN(leg.moneyness()) && !(underlying.hasSpot(leg) && leg.strike() > 0)) {
      return units.moneyness(leg);
    }
    if (Double.isNaN(leg.delta())
        || (leg.strike() > 0 && (underlying.hasSpot(leg) || source.price(leg) > 0))) {
      return leg.strike() / underlying.spot(leg);
    }
    double delta = units.delta(leg);
    double side = leg.side() != 0 ? leg.side() : Math.signum(delta);
    double spread = units.vol(leg) * Math.sqrt(leg.maturity());
    double probability = Math.abs(delta) * Math.exp(underlying.dividend() * leg.maturity());
    return underlying.growth(leg.maturity())
        * Math.exp(spread * (spread / 2 - side * Normal.quantile(probability)));
  }

  /** Returns the undiscounted price above the intrinsic value, over the forward. */
  private double timeValue(Leg leg, double moneyness, Underlying underlying) {
    double growth = underlying.growth(leg.maturity());
    double price =
        source.price(leg)
            * Math.exp(underlying.rate() * leg.maturity())
            / (underlying.spot(leg) * growth);
    return price - Math.max(0, leg.side() * (1 - moneyness / growth));
  }

  private double impliedVol(Leg leg, double moneyness, Underlying underlying) {
    double root = Math.sqrt(leg.maturity());
    double logStrike = Math.log(moneyness / underlying.growth(leg.maturity()));
    return Black.impliedSpread(logStrike, timeValue(leg, moneyness, underlying), USUAL_VOL * root)
            .orElse(Double.NaN)
        / root;
  }

  private Optional<Quote> leaveOut(String reason) {
    leftOut.merge(reason, 1, Integer::sum);
    return Optional.empty();
  }

  private EsscherException refuse(Leg leg, String causeAndRemedy, Hint... advised) {
    return layout.body().refuse(leg.line(), source.column(layout), causeAndRemedy, advised);
  }
}
