package org.esscher.io.internal.quotes;

import static org.esscher.numerics.internal.Figures.some;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.esscher.api.Hint;
import org.esscher.api.Interval;
import org.esscher.io.internal.quotes.OptionText.Contract;
import org.esscher.io.internal.shared.Hints;
import org.esscher.io.internal.shared.ReadContext;
import org.esscher.io.internal.shared.Titles;
import org.esscher.io.market.QuoteRules;
import org.esscher.io.market.Role;
import org.esscher.io.table.Body;
import org.esscher.io.table.Dates;
import org.esscher.io.table.Numbers;
import org.esscher.io.table.Row;
import org.esscher.io.table.Table;
import org.esscher.io.table.Vocabulary;

/**
 * Streams an option file into raw quotes, by date and asset, keeping only the dates that are
 * wanted.
 */
final class RawQuoteReader {
  /** All are held at once, and take a few gigabytes. */
  private static final int MOST_QUOTES = 20_000_000;

  /** Maturities in months seldom pass two years, so larger numbers are days. */
  private static final double MOST_MONTHS = 24;

  /** Nor do maturities in years pass this. Months are whole, so larger fractions are days too. */
  private static final double MOST_YEARS = 15;

  /** Under our own heading, whole maturities up to this are years, as we write them. */
  private static final double MOST_WHOLE_YEARS = 2;

  /** No surface reaches this multiple of spot, so such a heading is a strike or in percent. */
  private static final double LEAST_STRIKE_OR_PERCENT = 3;

  /** The percentages of spot that the headings of a surface span. */
  private static final Interval PERCENT_LEVELS = new Interval(20, 300);

  /** A spot within this factor of 100 has strikes that look like such percentages. */
  private static final double NEAR_HUNDRED = 2;

  private final QuoteLayout layout;
  private final Table table;
  private final Body body;
  private final QuoteColumn first;
  private final QuoteRules rules;
  private final Optional<LocalDate> fileDate;
  private final String fileAsset;
  private final double fileSpot;
  private final Optional<String> fileTerm;
  private final String headingOrder;
  private final double unitsInYear;

  private final boolean headingsAreStrikes;
  private final NavigableMap<LocalDate, Map<String, List<RawQuote>>> rawQuotes = new TreeMap<>();
  private int kept;

  RawQuoteReader(QuoteLayout layout, QuoteRules rules, String fileName, ReadContext context) {
    this.layout = layout;
    this.rules = rules;
    table = layout.table();
    first = layout.first();
    body = layout.body();
    fileDate = first.has(Role.DATE) ? Optional.empty() : Optional.of(dateOfFile());
    Titles titles = layout.titles();
    fileAsset =
        first.has(Role.ASSET) || first.has(Role.CONTRACT) || !first.asset().isEmpty()
            ? fileName
            : titles.labelledAsset().orElseGet(() -> titles.assetOr(fileName, table));
    fileSpot = titles.spot().map(body::number).orElse(Double.NaN);
    boolean undated = Stream.of(Role.EXPIRY, Role.MATURITY, Role.CONTRACT).noneMatch(first::has);
    fileTerm = rules.expiry().or(titles::expiry).filter(term -> undated);
    headingOrder = context.dateOrder().orElseGet(this::headingOrder);
    unitsInYear = unitsInYear(context.unit(Role.MATURITY));

    headingsAreStrikes = headingsAreStrikes(context.unit(Role.MONEYNESS));
  }

  private LocalDate dateOfFile() {
    Optional<LocalDate> stated =
        layout.titles().labelledDate().flatMap(this::sureDate).or(rules::date);
    if (stated.isPresent()) {
      return stated.get();
    }
    NavigableSet<LocalDate> trades = new TreeSet<>();
    if (first.has(Role.LAST_TRADE)) {
      body.forEach(row -> body.lookUp(first.text(row, Role.LAST_TRADE)).ifPresent(trades::add));
    }
    List<Optional<LocalDate>> titled =
        layout.titles().dates().stream().map(this::sureDate).distinct().toList();
    if (trades.isEmpty() && titled.size() == 1 && titled.get(0).isPresent()) {
      return assumed(titled.get(0).get(), "Its quotes are of %s, as its title says.");
    }
    if (trades.isEmpty()) {
      throw table.refuse(
          "It does not say on which day the options were quoted. Set the date, or name its column",
          Hint.of("date", "DATE").or("column", "date=NAME"));
    }
    return assumed(
        trades.last(), "It has no quote date, so the day of its last trade is taken: %s.");
  }

  private LocalDate assumed(LocalDate date, String why) {
    String text = why.formatted(date) + " If that is wrong, set the date.";
    table.note("quote-date-assumed", text, Hint.of("date", "DATE"));
    return date;
  }

  /** Returns a date that can be read in only one order. */
  private Optional<LocalDate> sureDate(String text) {
    Optional<LocalDate> dayFirst = Dates.parse(text, "dmy");
    Optional<LocalDate> monthFirst = Dates.parse(text, "mdy");
    boolean differ = dayFirst.isPresent() && monthFirst.isPresent() && !dayFirst.equals(monthFirst);
    return differ ? Optional.empty() : dayFirst.or(() -> monthFirst);
  }

  private double unitsInYear(Optional<String> given) {
    if (!first.has(Role.MATURITY) || first.has(Role.EXPIRY)) {
      return Double.NaN;
    }
    String heading = given.orElse(Vocabulary.key(body.heading(first.column(Role.MATURITY))));
    if (heading.matches(".*(day|dte|tage|month|monat|year|jahr).*")) {
      return heading.matches(".*(year|jahr).*") ? 1 : heading.matches(".*mon.*") ? 12 : 365;
    }
    double[] values =
        body.sample().stream()
            .mapToDouble(row -> body.number(first.text(row, Role.MATURITY)))
            .filter(Double::isFinite)
            .toArray();
    Hint units = Hints.unit(Role.MATURITY, "years", "months", "days");
    boolean whole =
        values.length > 0 && Arrays.stream(values).allMatch(value -> value == Math.rint(value));
    double largest = Arrays.stream(values).max().orElse(0);
    if (largest > MOST_MONTHS || (largest > MOST_YEARS && !whole)) {
      table.note(
          "maturity-unit",
          "Its maturities are read as calendar days. If that is wrong, set their unit.",
          units);
      return 365;
    }
    if (whole && (largest > MOST_WHOLE_YEARS || !heading.equals("maturity"))) {
      throw table.refuse(
          "Maturities such as " + (int) largest + " may be years, months or days. Set their unit",
          units);
    }
    return 1;
  }

  private boolean headingsAreStrikes(Optional<String> unit) {
    double[] levels =
        layout.quotes().stream()
            .map(quote -> quote.heading().level())
            .filter(level -> !level.isEmpty() && !level.endsWith("%"))
            .mapToDouble(body::number)
            .toArray();
    if (unit.isPresent()
        || Arrays.stream(levels).allMatch(level -> level < LEAST_STRIKE_OR_PERCENT)) {
      return unit.equals(Optional.of("strike"));
    }
    double spot =
        first.has(Role.SPOT)
            ? body.number(first.text(body.sample().get(0), Role.SPOT))
            : rules.spots().values().stream().findFirst().orElse(fileSpot);
    boolean percentLike =
        Arrays.stream(levels).allMatch(PERCENT_LEVELS::contains)
            && Arrays.stream(levels).anyMatch(level -> level == 100);
    if (percentLike && spot > 100 / NEAR_HUNDRED && spot < 100 * NEAR_HUNDRED) {
      throw table.refuse(
          "Its headings may be strikes or percent of spot. Set the unit of moneyness",
          Hints.unit(Role.MONEYNESS, "strike", "percent"));
    }
    return !percentLike;
  }

  NavigableMap<LocalDate, Map<String, List<RawQuote>>> read() {
    body.forEach(
        row -> {
          LocalDate date = fileDate.orElseGet(() -> body.date(row, first.column(Role.DATE)));
          if (isWanted(date)) {
            layout.quotes().forEach(quote -> add(row, date, quote));
          }
        });
    return rawQuotes;
  }

  /**
   * Keeps the latest date up to a limit, or, while there is none, the earliest after it, so that a
   * message can name it.
   */
  private boolean isWanted(LocalDate date) {
    if (rules.latestUpTo().isEmpty() || rawQuotes.isEmpty() || rawQuotes.containsKey(date)) {
      return true;
    }
    LocalDate limit = rules.latestUpTo().get();
    LocalDate held = rawQuotes.firstKey();
    boolean better =
        held.isAfter(limit) ? date.isBefore(held) : date.isAfter(held) && !date.isAfter(limit);
    if (better) {
      rawQuotes.clear();
      kept = 0;
    }
    return better;
  }

  private void add(Row row, LocalDate date, QuoteColumn quote) {
    String symbol = quote.text(row, Role.CONTRACT);
    Optional<Contract> contract = symbol.isEmpty() ? Optional.empty() : OptionText.contract(symbol);
    String unnamed = quote.asset().isEmpty() ? fileAsset : quote.asset();
    String asset =
        quote.has(Role.ASSET)
            ? body.name(row, quote.column(Role.ASSET))
            : contract.map(Contract::asset).orElse(unnamed);
    int written =
        quote.has(Role.TYPE)
            ? OptionText.side(quote.text(row, Role.TYPE))
            : contract.map(Contract::side).orElse(0);
    int side = quote.side() != 0 ? quote.side() : written;
    String place = quote.heading().level();
    double level = place.isEmpty() ? Double.NaN : body.number(place);
    boolean isStrike = headingsAreStrikes && !place.endsWith("%");
    double strike =
        quote.has(Role.STRIKE)
            ? number(row, quote, Role.STRIKE)
            : isStrike ? level : contract.map(Contract::strike).orElse(Double.NaN);
    double ratio = level >= LEAST_STRIKE_OR_PERCENT ? Numbers.fromPercent(level) : level;
    double moneyness =
        Double.isNaN(level) ? number(row, quote, Role.MONEYNESS) : isStrike ? Double.NaN : ratio;
    double delta = quote.has(Role.DELTA) ? number(row, quote, Role.DELTA) : quote.heading().delta();
    if (++kept > MOST_QUOTES) {
      throw table.refuse(
          "It has over " + MOST_QUOTES + " quotes. Set one date to read, or split it",
          Hint.of("date", "DATE"));
    }
    RawQuote raw =
        new RawQuote(
            row.line(),
            body.time(row, quote.has(Role.DATE) ? quote.column(Role.DATE) : -1),
            symbol,
            side,
            maturity(row, date, quote, contract),
            strike,
            moneyness,
            delta,
            number(row, quote, Role.IV),
            number(row, quote, Role.BID),
            number(row, quote, Role.ASK),
            number(row, quote, Role.PRICE),
            number(row, quote, Role.VOLUME),
            quote.has(Role.SPOT) ? number(row, quote, Role.SPOT) : fileSpot);
    Map<String, List<RawQuote>> day = rawQuotes.computeIfAbsent(date, key -> new LinkedHashMap<>());
    day.computeIfAbsent(asset, key -> new ArrayList<>()).add(raw);
  }

  private double maturity(Row row, LocalDate date, QuoteColumn quote, Optional<Contract> contract) {
    String term = quote.heading().term();
    if (!term.isEmpty()) {
      return years(date, term);
    }
    if (quote.has(Role.MATURITY) && !quote.has(Role.EXPIRY)) {
      double tenor = OptionText.tenor(quote.text(row, Role.MATURITY));
      return Double.isNaN(tenor) ? number(row, quote, Role.MATURITY) / unitsInYear : tenor;
    }
    if (quote.has(Role.EXPIRY)) {
      return years(date, body.date(row, quote.column(Role.EXPIRY)));
    }
    if (contract.isPresent() && contract.get().expiry().isEmpty()) {
      throw body.refuse(
          row,
          quote.column(Role.CONTRACT),
          "this name holds no date with the month first, so the others may be misread too. Add a"
              + " column expiry");
    }
    if (quote.has(Role.CONTRACT)) {
      return contract.flatMap(Contract::expiry).map(day -> years(date, day)).orElse(Double.NaN);
    }
    if (fileTerm.isEmpty()) {
      throw table.refuse(
          "No column is known to hold the expiry or the maturity. Set the expiry, or name the"
              + " column of either",
          Hint.of("expiry").or("column", "expiry=NAME", "maturity=NAME"));
    }
    return years(date, fileTerm.get());
  }

  private double years(LocalDate date, String tenorOrExpiry) {
    double tenor = OptionText.tenor(tenorOrExpiry);
    if (!Double.isNaN(tenor)) {
      return tenor;
    }
    Optional<LocalDate> expiry = Dates.parse(tenorOrExpiry, headingOrder);
    if (expiry.isEmpty()) {
      throw table.refuse("'" + tenorOrExpiry + "' is no expiry. Write it as 2026-03-20 or 3M");
    }
    return years(date, expiry.get());
  }

  private static double years(LocalDate date, LocalDate expiry) {
    return ChronoUnit.DAYS.between(date, expiry) / 365.0;
  }

  /**
   * Returns the order of day and month under which all the dates outside the rows can be read, and
   * only in one way.
   */
  private String headingOrder() {
    Stream<String> terms = layout.quotes().stream().map(quote -> quote.heading().term());
    List<String> texts = Stream.concat(fileTerm.stream(), terms).filter(Dates::isDate).toList();
    List<String> orders =
        Stream.of("dmy", "mdy")
            .filter(order -> texts.stream().allMatch(text -> Dates.parse(text, order).isPresent()))
            .toList();
    if (orders.size() == 2 && texts.stream().anyMatch(text -> sureDate(text).isEmpty())) {
      throw table.refuse(
          "Day and month cannot be told apart in the expiries " + some(texts) + ". Set their order",
          Hint.of("date-order", "dmy", "mdy"));
    }
    return orders.isEmpty() ? "dmy" : orders.get(0);
  }

  private double number(Row row, QuoteColumn quote, Role role) {
    return quote.has(role) ? body.number(row, quote.column(role)) : Double.NaN;
  }
}
