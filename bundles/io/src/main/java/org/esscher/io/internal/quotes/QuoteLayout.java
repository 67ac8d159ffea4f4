package org.esscher.io.internal.quotes;

import static org.esscher.numerics.internal.Figures.some;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.esscher.io.internal.shared.Hints;
import org.esscher.io.internal.shared.ReadContext;
import org.esscher.io.internal.shared.StackedTables;
import org.esscher.io.internal.shared.Titles;
import org.esscher.io.market.Role;
import org.esscher.io.table.Body;
import org.esscher.io.table.Dates;
import org.esscher.io.table.Numbers;
import org.esscher.io.table.Row;
import org.esscher.io.table.Table;
import org.esscher.io.table.Vocabulary;

/**
 * Where an option file keeps what.
 *
 * @param header the row of headings
 * @param body the rows below it
 * @param quotes the quotes of each row
 * @param titles what stands above the header
 */
record QuoteLayout(Table table, Row header, Body body, List<QuoteColumn> quotes, Titles titles) {
  private static final List<Role> SHARED =
      List.of(
          Role.DATE,
          Role.LAST_TRADE,
          Role.EXPIRY,
          Role.MATURITY,
          Role.STRIKE,
          Role.MONEYNESS,
          Role.SPOT,
          Role.TYPE,
          Role.ASSET);
  private static final List<Role> OWN =
      List.of(Role.IV, Role.BID, Role.ASK, Role.PRICE, Role.DELTA, Role.VOLUME, Role.CONTRACT);
  private static final List<Role> NUMERIC =
      List.of(Role.IV, Role.BID, Role.ASK, Role.PRICE, Role.STRIKE, Role.MONEYNESS, Role.SPOT);

  /** A header lies among so many rows from the top; each is scored against every role. */
  private static final int HEADER_ROWS = 100;

  /** The wider part of a surface has places for headings, which add nothing to that score. */
  private static final int HEADER_COLUMNS = 200;

  /** A sorted file may open with more futures than this, so that no call or put is in sight. */
  private static final int LONG_SAMPLE = 100;

  /** So many different cells show what a column holds. */
  private static final int TELLING_CELLS = 20;

  /** A code for a side, such as CE or XX, is no longer. */
  private static final int LONGEST_SIDE_CODE = 2;

  private static final Pattern SIDED =
      Pattern.compile(
          "(?i)\\W*(?:(calls?|puts?)[\\W_]*(.+)|(ce?|pe?)(?:[\\W_]+|(?<=(?-i:[cp]))(?=(?-i:[A-Z])))(.+)|(.+?)[\\W_]+(calls?|puts?|c|p)\\W*)");

  /**
   * Hands over the layout of each table on a sheet. Only tables under titles can differ in what
   * their rows do not say.
   */
  static void forEach(Table table, ReadContext context, Consumer<QuoteLayout> reader) {
    int at = headerOf(table, context);
    List<Row> above = table.top().subList(0, at + 1);
    Titles first = new Titles(above.subList(0, at));
    int anchor = above.get(at).filled().findFirst().orElseThrow();
    Consumer<Table> parts = part -> reader.accept(of(part, first, context));
    if (at == 0 || !StackedTables.split(table, above, anchor, parts)) {
      reader.accept(of(table, new Titles(List.of()), context));
    }
  }

  private static int headerOf(Table table, ReadContext context) {
    List<Long> scores =
        table.top().stream().limit(HEADER_ROWS).map(row -> score(row, context)).toList();
    return scores.indexOf(Collections.max(scores));
  }

  private static QuoteLayout of(Table table, Titles earlier, ReadContext context) {
    List<Row> top = table.top();
    int at = headerOf(table, context);
    Optional<Row> merged =
        at + 2 < top.size()
            ? SurfaceHeading.merged(top.get(at), top.get(at + 1), top.get(at + 2))
            : Optional.empty();
    Row header = merged.orElse(top.get(at));
    int first = at + (merged.isPresent() ? 2 : 1);
    while (first < top.size() && !top.get(first).hasNumber()) {
      first++;
    }
    List<Row> sample = top.subList(first, top.size());
    Map<Role, Integer> shared = sharedColumns(header, sample, context);
    List<QuoteColumn> quotes = quotes(header, top.subList(0, at + 1), sample, shared, context);
    if (quotes.isEmpty()) {
      throw table.refuse(
          "No column is known to hold implied vols or option prices; the headings are %s. Name the column of either"
              .formatted(some(header.texts())),
          Hints.column(Role.IV, Role.PRICE));
    }
    List<Integer> dates = ReadContext.columnsOf(shared, Role.DATE, Role.EXPIRY);
    List<Integer> numbers =
        quotes.stream()
            .flatMap(quote -> NUMERIC.stream().filter(quote::has).map(quote::column))
            .distinct()
            .toList();
    Body body = new Body(table, first, Optional.of(header), dates, numbers);
    body.noteUnread(quotes.stream().flatMap(quote -> quote.columns().values().stream()).toList());
    return new QuoteLayout(table, header, body, quotes, new Titles(top.subList(0, at)).or(earlier));
  }

  /** Finds the columns that all quotes of a row have in common. */
  private static Map<Role, Integer> sharedColumns(
      Row header, List<Row> sample, ReadContext context) {
    Map<Role, Integer> shared = new EnumMap<>(Role.class);
    for (Role role : SHARED) {
      IntPredicate eligible =
          column -> suits(role, sample, column, context.isNamed(role, header.text(column)));
      context.claim(role, header, shared, eligible);
    }
    // Either heading is used for dates and for tenors alike.
    context
        .find(Role.MATURITY, header, column -> any(sample, column, Dates::isSpelled))
        .ifPresent(column -> shared.putIfAbsent(Role.EXPIRY, column));
    context
        .find(Role.EXPIRY, header, column -> !shared.containsValue(column))
        .ifPresent(column -> shared.putIfAbsent(Role.MATURITY, column));
    settleStrike(header, sample, shared);
    return shared;
  }

  /**
   * A strike in percent is a moneyness. Beside a strike, a moneyness that goes below 0 is some
   * vendor's own measure.
   */
  private static void settleStrike(Row header, List<Row> sample, Map<Role, Integer> shared) {
    Integer strike = shared.get(Role.STRIKE);
    Integer moneyness = shared.get(Role.MONEYNESS);
    if (strike != null
        && (header.text(strike).matches("(?i).*(%|percent|pct).*")
            || any(sample, strike, text -> text.endsWith("%")))) {
      shared.remove(Role.STRIKE);
      shared.putIfAbsent(Role.MONEYNESS, strike);
    } else if (strike != null
        && moneyness != null
        && sample.stream().anyMatch(row -> row.text(moneyness).matches("[-+].+"))) {
      shared.remove(Role.MONEYNESS);
    }
  }

  /** Counts columns and not roles, since a label such as Ticker has two. */
  private static long score(Row row, ReadContext context) {
    return Stream.concat(SHARED.stream(), OWN.stream())
        .flatMap(role -> context.find(role, row, column -> column < HEADER_COLUMNS).stream())
        .distinct()
        .filter(column -> !row.text(column).endsWith(":"))
        .count();
  }

  /**
   * Headings such as Type, Symbol, Underlying and Maturity mean several things; the cells tell
   * which.
   */
  private static boolean suits(Role role, List<Row> sample, int column, boolean named) {
    return switch (role) {
      case DATE -> named || any(sample, column, Dates::isDate);
      case EXPIRY -> any(sample, column, Dates::isDate);
      case MATURITY -> !any(sample, column, Dates::isSpelled);
      case SPOT -> named || any(sample, column, Numbers::isNumber);
      case TYPE ->
          named
              || any(sample, column, text -> OptionText.side(text) != 0)
              || (sample.size() > LONG_SAMPLE
                  && !any(sample, column, text -> text.length() > LONGEST_SIDE_CODE));
      case ASSET -> named || !any(sample, column, text -> OptionText.contract(text).isPresent());
      case CONTRACT -> any(sample, column, text -> OptionText.contract(text).isPresent());
      default -> true;
    };
  }

  private static boolean any(List<Row> sample, int column, Predicate<String> test) {
    return sample.stream()
        .map(row -> row.text(column))
        .filter(text -> !text.isEmpty())
        .distinct()
        .limit(TELLING_CELLS)
        .anyMatch(test);
  }

  private static List<QuoteColumn> quotes(
      Row header,
      List<Row> above,
      List<Row> sample,
      Map<Role, Integer> shared,
      ReadContext context) {
    Map<Integer, Map<Role, Integer>> bySide = new TreeMap<>(Comparator.reverseOrder());
    for (Role role : OWN) {
      Map<Integer, Integer> ranks = new HashMap<>();
      for (int column : header.filled().toArray()) {
        if (shared.containsValue(column) || !suits(role, sample, column, false)) {
          continue;
        }
        String heading = header.text(column);
        Matcher sided = SIDED.matcher(heading);
        boolean marked = context.rank(role, heading) < 0 && sided.matches();
        int side =
            marked
                ? OptionText.side(firstOf(sided, 1, 3, 6))
                : sideOfTwin(header, above, column, role, shared);
        int rank = context.rank(role, marked ? firstOf(sided, 2, 4, 5) : heading);
        if (rank >= 0 && rank < ranks.getOrDefault(side, Integer.MAX_VALUE)) {
          ranks.put(side, rank);
          bySide.computeIfAbsent(side, key -> new EnumMap<>(shared)).put(role, column);
        }
      }
    }
    List<QuoteColumn> quotes = new ArrayList<>();
    bySide.forEach((side, own) -> quotes.add(new QuoteColumn(own, side, SurfaceHeading.NONE, "")));
    quotes.removeIf(quote -> Stream.of(Role.IV, Role.BID, Role.PRICE).noneMatch(quote::has));
    if (!quotes.isEmpty()) {
      return quotes.stream().filter(quote -> quotes.size() == 1 || quote.side() != 0).toList();
    }
    return surface(header, above, bySide.getOrDefault(0, shared));
  }

  /**
   * Each column whose heading is a place on a surface holds vols. If headings repeat, the row above
   * names their assets.
   */
  private static List<QuoteColumn> surface(Row header, List<Row> above, Map<Role, Integer> shared) {
    boolean named = above.size() > 1 && Set.copyOf(header.texts()).size() < header.texts().size();
    boolean tenorKnown = shared.containsKey(Role.MATURITY) || shared.containsKey(Role.EXPIRY);
    List<QuoteColumn> quotes = new ArrayList<>();
    String asset = "";
    for (int column : header.filled().toArray()) {
      String over = named ? above.get(above.size() - 2).text(column) : "";
      asset = over.isEmpty() ? asset : over;
      Optional<SurfaceHeading> heading = SurfaceHeading.of(header.text(column), tenorKnown);
      if (heading.isPresent() && !shared.containsValue(column)) {
        Map<Role, Integer> columns = new TreeMap<>(shared);
        columns.put(Role.IV, column);
        quotes.add(new QuoteColumn(columns, 0, heading.get(), asset));
      }
    }
    return quotes;
  }

  private static String firstOf(Matcher parts, int... groups) {
    return Arrays.stream(groups)
        .mapToObj(parts::group)
        .filter(Objects::nonNull)
        .findFirst()
        .orElseThrow();
  }

  /**
   * A heading that stands twice is the call's and then the put's, unless the words Puts and Calls
   * stand the other way round.
   */
  private static int sideOfTwin(
      Row header, List<Row> above, int column, Role role, Map<Role, Integer> shared) {
    String heading = header.text(column);
    if (role == Role.CONTRACT) {
      return OptionText.side(heading);
    }
    UnaryOperator<String> bare = text -> Vocabulary.key(text.replaceFirst("\\.1$", ""));
    List<Integer> twins =
        header.filled(other -> bare.apply(header.text(other)).equals(bare.apply(heading)));
    if (twins.size() != 2 || shared.containsKey(Role.TYPE)) {
      return 0;
    }
    int left =
        above.stream()
            .flatMap(row -> row.texts().stream())
            .filter(text -> text.length() > LONGEST_SIDE_CODE)
            .mapToInt(OptionText::side)
            .filter(side -> side != 0)
            .findFirst()
            .orElse(1);
    return column == twins.get(0) ? left : -left;
  }

  /** Tells whether it says of each quote whether it is a call or a put. */
  boolean isChain() {
    return first().side() != 0 || first().has(Role.TYPE) || first().has(Role.CONTRACT);
  }

  QuoteColumn first() {
    return quotes.get(0);
  }

  /** Tells whether its contracts are those of an exchange that may quote prices in coins. */
  boolean isInCoins() {
    return body.sample().stream()
        .flatMap(row -> OptionText.contract(first().text(row, Role.CONTRACT)).stream())
        .anyMatch(OptionText.Contract::inCoins);
  }

  String describe() {
    StringJoiner found = new StringJoiner(", ", table.describe() + "; ", "");
    first().columns().forEach((role, at) -> found.add(role.label() + " '" + header.text(at) + "'"));
    return found + (quotes.size() > 1 ? "; " + quotes.size() + " quotes in a row" : "");
  }
}
