package org.esscher.io.internal.quotes;

import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.numerics.internal.Figures.some;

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
import org.esscher.io.internal.shared.Hints;
import org.esscher.io.internal.shared.ReadContext;
import org.esscher.io.market.QuoteRules;
import org.esscher.io.market.Role;
import org.esscher.io.table.Table;
import org.esscher.numerics.Black;
import org.esscher.numerics.Normal;

/** Turns one file's raw quotes into implied vols by moneyness, and counts what it leaves out. */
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
  private final Set<String> inThousandths = new TreeSet<>();

  SmileBuilder(
      QuoteLayout layout,
      QuoteRules rules,
      Underlying.Inputs inputs,
      List<RawQuote> rawQuotes,
      Map<String, Integer> leftOut,
      ReadContext context) {
    this.layout = layout;
    this.inputs = inputs;
    this.leftOut = leftOut;
    units = new QuoteUnits(layout, rawQuotes, context);
    source = VolSource.of(layout, inputs.rates().isPresent(), context);
    Table table = layout.table();
    if (rawQuotes.stream().noneMatch(RawQuote::isPlaced)) {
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
    boolean usual = rawQuotes.stream().anyMatch(raw -> CHAIN_MATURITIES.contains(raw.maturity()));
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
    if (!inThousandths.isEmpty()) {
      String text = "The strikes of %s are read in thousandths, as their size shows.";
      layout.table().note("strike-unit", text.formatted(some(inThousandths)));
    }
    String spots = "Spot prices come from " + String.join(" and ", spotSources) + ".";
    if (spotSources.contains(Underlying.GIVEN)) {
      layout.table().note("spot-source", spots + " You may give others.", Hint.of("spot"));
    } else if (!spotSources.isEmpty()) {
      layout.table().note("spot-source", spots);
    }
  }

  /** Returns one asset's quotes on one day. */
  List<Quote> smile(LocalDate date, String asset, List<RawQuote> all) {
    List<RawQuote> rawQuotes = latest(all);
    if (StrikeUnit.isThousandths(rawQuotes, inputs.spot(asset), source)) {
      inThousandths.add(asset);
      rawQuotes =
          rawQuotes.stream()
              .map(raw -> raw.withStrike(raw.strike() / StrikeUnit.THOUSAND))
              .toList();
    }
    Underlying underlying = new Underlying(layout.table(), inputs, date, asset, rawQuotes, source);
    NavigableMap<Quote, RawQuote> taken = new TreeMap<>(BY_PLACE);
    // Puts come last, and so give way to the call at a strike that is the spot itself.
    for (RawQuote raw :
        rawQuotes.stream().sorted(Comparator.comparing(each -> each.side() < 0)).toList()) {
      quote(raw, underlying).ifPresent(quote -> take(quote, raw, asset, taken));
    }
    spotSources.addAll(underlying.spotSources());
    return List.copyOf(taken.keySet());
  }

  /** Keeps each option's last quote of the day. */
  private List<RawQuote> latest(List<RawQuote> rawQuotes) {
    if (rawQuotes.stream().allMatch(raw -> raw.time() == rawQuotes.get(0).time())) {
      return rawQuotes;
    }
    Map<List<Object>, Integer> last =
        rawQuotes.stream().collect(Collectors.toMap(RawQuote::option, RawQuote::time, Math::max));
    List<RawQuote> kept =
        rawQuotes.stream().filter(raw -> raw.time() == last.getOrDefault(raw.option(), 0)).toList();
    if (kept.size() < rawQuotes.size()) {
      leftOut.merge("earlier in the day", rawQuotes.size() - kept.size(), Integer::sum);
    }
    return kept;
  }

  private void take(Quote quote, RawQuote raw, String asset, NavigableMap<Quote, RawQuote> taken) {
    RawQuote twin = taken.putIfAbsent(quote, raw);
    if (twin == null) {
      return;
    }
    if (!quote.equals(taken.floorKey(quote))
        && twin.side() == raw.side()
        && twin.contract().equals(raw.contract())) {
      throw refuse(
          raw,
          "this option of %s is on line %s too, with another value. Keep one row"
              .formatted(asset, twin.line()));
    }
    leaveOut("duplicate");
  }

  private Optional<Quote> quote(RawQuote raw, Underlying underlying) {
    Optional<String> fault = fault(raw);
    if (fault.isPresent()) {
      return leaveOut(fault.get());
    }
    double moneyness = moneyness(raw, underlying);
    if (!(moneyness > 0 && moneyness < LARGEST_MONEYNESS && moneynesses.contains(moneyness))) {
      return leaveOut(OUT_OF_RANGE);
    }
    boolean stated = source == VolSource.STATED;
    if (!stated && timeValue(raw, moneyness, underlying) < 0) {
      return leaveOut("below intrinsic");
    }
    if (raw.side() * (moneyness - 1) < 0) {
      return leaveOut("in the money");
    }
    double vol = stated ? units.vol(raw) : impliedVol(raw, moneyness, underlying);
    if (!layout.isChain() && vol > VOLS.upper()) {
      throw refuse(
          raw,
          "a vol of %s is beyond belief. Write all vols in one unit, or set that unit"
              .formatted(percent(vol)),
          Hints.unit(Role.IV, "decimal", "percent"));
    }
    return VOLS.contains(vol)
        ? Optional.of(new Quote(raw.maturity(), moneyness, vol))
        : leaveOut("no implied vol");
  }

  /** Returns why a raw quote is left out, as far as that shows without its spot. */
  private Optional<String> fault(RawQuote raw) {
    if (layout.isChain() && raw.side() == 0) {
      return Optional.of("not an option");
    }
    if (Double.isNaN(raw.maturity()) || !raw.isPlaced()) {
      return Optional.of("no maturity or strike");
    }
    if (!(raw.maturity() > 0 && maturities.contains(raw.maturity()))) {
      return Optional.of(OUT_OF_RANGE);
    }
    boolean volless = source == VolSource.STATED && !(units.vol(raw) >= VOLS.lower());
    return source.fault(raw).or(() -> Optional.of("no implied vol").filter(reason -> volless));
  }

  /** A strike and a spot are surer than a vendor's moneyness, and that is surer than a delta. */
  private double moneyness(RawQuote raw, Underlying underlying) {
    if (!Double.isNaN(raw.moneyness()) && !(underlying.hasSpot(raw) && raw.strike() > 0)) {
      return units.moneyness(raw);
    }
    if (Double.isNaN(raw.delta())
        || (raw.strike() > 0 && (underlying.hasSpot(raw) || source.price(raw) > 0))) {
      return raw.strike() / underlying.spot(raw);
    }
    double delta = units.delta(raw);
    double side = raw.side() != 0 ? raw.side() : Math.signum(delta);
    double totalVol = units.vol(raw) * Math.sqrt(raw.maturity());
    double probability = Math.abs(delta) * Math.exp(underlying.dividend() * raw.maturity());
    return underlying.growth(raw.maturity())
        * Math.exp(totalVol * (totalVol / 2 - side * Normal.quantile(probability)));
  }

  /** Returns the undiscounted price above the intrinsic value, over the forward. */
  private double timeValue(RawQuote raw, double moneyness, Underlying underlying) {
    double growth = underlying.growth(raw.maturity());
    double price =
        source.price(raw)
            * Math.exp(underlying.rate() * raw.maturity())
            / (underlying.spot(raw) * growth);
    return price - Math.max(0, raw.side() * (1 - moneyness / growth));
  }

  private double impliedVol(RawQuote raw, double moneyness, Underlying underlying) {
    double root = Math.sqrt(raw.maturity());
    double logStrike = Math.log(moneyness / underlying.growth(raw.maturity()));
    return Black.impliedSpread(logStrike, timeValue(raw, moneyness, underlying), USUAL_VOL * root)
            .orElse(Double.NaN)
        / root;
  }

  private Optional<Quote> leaveOut(String reason) {
    leftOut.merge(reason, 1, Integer::sum);
    return Optional.empty();
  }

  private EsscherException refuse(RawQuote raw, String causeAndRemedy, Hint... advised) {
    return layout.body().refuse(raw.line(), source.column(layout), causeAndRemedy, advised);
  }
}
