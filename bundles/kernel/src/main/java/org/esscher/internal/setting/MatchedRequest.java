package org.esscher.internal.setting;

import static org.esscher.numerics.internal.Figures.brief;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.esscher.Book;
import org.esscher.IndexSmiles;
import org.esscher.Limits;
import org.esscher.Mandate;
import org.esscher.Means;
import org.esscher.Request;
import org.esscher.Weights;
import org.esscher.api.Interval;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Remark;
import org.esscher.internal.ByAsset;
import org.esscher.numerics.internal.Names;

/**
 * A request whose names are spelt as the data spells them, and whose weights are decimals. What
 * comes through a file is so already; this does the same for flags, run files and programs. The
 * window matches its own assets.
 */
public final class MatchedRequest {
  /** Weights that add up to 100 but for some cash or borrowing are in percent. */
  private static final double MOST_PERCENT_GAP = 20;

  /** No portfolio is levered more. */
  private static final double LARGEST_GROSS = 10;

  private final Set<String> known;
  private final Set<Remark> remarks = new LinkedHashSet<>();
  private final Request request;

  /** Takes all the assets that the data has, and not only those of a window. */
  public MatchedRequest(Request given, Collection<String> assets) {
    known = new LinkedHashSet<>(assets);
    Request matched = given.index().map(this::index).map(given::withIndex).orElse(given);
    matched =
        given
            .weights()
            .map(all -> weights("weights", all))
            .map(matched::withWeights)
            .orElse(matched);
    matched = given.book().map(this::book).map(matched::withBook).orElse(matched);
    // A mandate may also name a position that the data lacks.
    matched.book().ifPresent(book -> known.addAll(book.assets()));
    request = matched.withShock(once("shock", given.shock())).withMandate(mandate(given.mandate()));
  }

  /** Matches a mandate alone, for a call that makes no remarks. */
  public static Mandate of(Mandate given, Collection<String> assets) {
    return new MatchedRequest(Request.DEFAULT.withMandate(given), assets).request.mandate();
  }

  public Request request() {
    return request;
  }

  /** Returns what was matched or assumed. */
  public List<Remark> remarks() {
    return List.copyOf(remarks);
  }

  /** Matches the names of one list. */
  private UnaryOperator<String> spelling(Collection<String> list) {
    Names names = new Names(known);
    names.matchAll(list);
    names.report(remarks::add);
    return names::match;
  }

  private IndexSmiles index(IndexSmiles index) {
    return new IndexSmiles(once("index", index.weights()), index.smiles());
  }

  private Book book(Book book) {
    UnaryOperator<String> spelling = spelling(book.assets());
    List<Book.Position> positions = new ArrayList<>();
    for (Book.Position each : book.positions()) {
      String asset = spelling.apply(each.asset());
      positions.add(asset.equals(each.asset()) ? each : renamed(each, asset));
    }
    Book matched = Book.of(positions, book.cash());
    return book.date().map(matched::withDate).orElse(matched);
  }

  private static Book.Position renamed(Book.Position old, String asset) {
    Book.Position sized =
        old.quantity().isPresent()
            ? Book.Position.ofShares(asset, old.quantity().getAsDouble())
            : Book.Position.ofValue(asset, old.value().orElseThrow());
    Book.Position priced =
        old.price().isPresent() ? sized.withPrice(old.price().getAsDouble()) : sized;
    return old.lot().isPresent() ? priced.withLot(old.lot().getAsDouble()) : priced;
  }

  private Mandate mandate(Mandate given) {
    Mandate matched = given.withLimits(limits(given.limits())).withMeans(means(given.means()));
    if (given.holdings().isPresent()) {
      matched = matched.withHoldings(shares("holdings", given.holdings().get()));
    }
    return given
        .benchmark()
        .map(all -> weights("benchmark", all))
        .map(matched::withBenchmark)
        .orElse(matched);
  }

  private Limits limits(Limits given) {
    Set<String> limited = new LinkedHashSet<>(given.bounds().keySet());
    given.groups().forEach(group -> limited.addAll(group.assets()));
    UnaryOperator<String> spelling = spelling(limited);
    Map<String, Interval> bounds = new HashMap<>();
    given
        .bounds()
        .forEach(
            (name, range) ->
                bounds.merge(spelling.apply(name), range, (one, other) -> both(name, one, other)));
    List<Limits.Group> groups = new ArrayList<>();
    for (Limits.Group group : given.groups()) {
      List<String> members = group.assets().stream().map(spelling).toList();
      groups.add(new Limits.Group(group.name(), members, group.range()));
    }
    Map<String, String> sectors = Names.inOneSpelling(given.sectors(), remarks::add);
    return Overrides.with(given, bounds, groups).withSectors(once("sectors", sectors));
  }

  /** Bounds under two spellings both hold, so that neither lifts the other. */
  private static Interval both(String asset, Interval one, Interval other) {
    return Overrides.range(
        asset, Math.max(one.lower(), other.lower()), Math.min(one.upper(), other.upper()));
  }

  private Means means(Means given) {
    Names names = new Names(known);
    List<Means.View> views = new ArrayList<>();
    for (Means.View view : given.views()) {
      String subject = subject(view.subject(), known, names);
      views.add(new Means.View(subject, view.yearlyReturn(), view.confidence()));
    }
    names.report(remarks::add);
    return given.withViews(views);
  }

  /** Matches a view's asset, or its two. A name may hold a slash itself, as BRK/B does. */
  static String subject(String given, Set<String> known, Names names) {
    List<List<String>> readings = new ArrayList<>(List.of(List.of(given)));
    for (int at = given.indexOf('/'); at >= 0; at = given.indexOf('/', at + 1)) {
      readings.add(List.of(given.substring(0, at).strip(), given.substring(at + 1).strip()));
    }
    if (readings.stream().anyMatch(known::containsAll)) {
      return given;
    }
    for (List<String> reading : readings) {
      List<String> assets = reading.stream().map(names::match).toList();
      if (known.containsAll(assets)) {
        return String.join("/", assets);
      }
    }
    return given;
  }

  private Weights weights(String setting, Weights given) {
    return given.equals(Weights.EQUAL) ? given : Weights.of(shares(setting, given.over(List.of())));
  }

  /** Takes weights as the readers of files do: maybe in percent, and with cash as their rest. */
  private Map<String, Double> shares(String setting, Map<String, Double> given) {
    Map<String, Double> weights = once(setting, given);
    double sum = ByAsset.net(weights);
    // A program may measure amounts in place of weights, and those have always been used as given.
    if (Math.abs(sum - 100) <= MOST_PERCENT_GAP && !setting.equals("weights")) {
      weights.replaceAll((asset, weight) -> weight / 100);
      String text = "The numbers given as the %s add up to %s, and are read in percent.";
      remarks.add(Remark.note("weight-unit", text.formatted(setting, brief(sum))).on(setting));
    } else if (ByAsset.gross(weights) > LARGEST_GROSS) {
      String text =
          "The numbers given as the %s are taken as shares of wealth, although their sizes add up to %s times the wealth. Write 10%% as 0.1.";
      String size = brief(ByAsset.gross(weights));
      remarks.add(Remark.warning("weight-unit", text.formatted(setting, size)).on(setting));
    }
    if (weights
        .keySet()
        .removeIf(name -> !known.contains(name) && Names.key(name).equals("CASH"))) {
      remarks.add(Remark.note("cash-as-rest", "Cash is taken as what the other weights leave."));
    }
    return weights;
  }

  /** Matches the names of some values, and refuses two that stand for one asset. */
  private <T> Map<String, T> once(String setting, Map<String, T> given) {
    UnaryOperator<String> spelling = spelling(given.keySet());
    Map<String, T> matched = new LinkedHashMap<>();
    for (Map.Entry<String, T> each : given.entrySet()) {
      String asset = spelling.apply(each.getKey());
      T other = matched.put(asset, each.getValue());
      // A sector may be said twice, but two numbers might be meant to add up.
      if (other instanceof Number || (other != null && !other.equals(each.getValue()))) {
        throw new InvalidInputException(
            "%s comes twice in the %s, in two spellings. Give each name once."
                .formatted(asset, setting));
      }
    }
    return matched;
  }
}
