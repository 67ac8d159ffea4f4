package org.esscher.internal.book;

import static org.esscher.numerics.internal.Figures.brief;
import static org.esscher.numerics.internal.Figures.fixed;
import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.numerics.internal.Figures.some;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.esscher.Book;
import org.esscher.Request;
import org.esscher.Weights;
import org.esscher.api.InvalidInputException;
import org.esscher.api.PriceHistory;
import org.esscher.api.Remedy;
import org.esscher.api.Vector;
import org.esscher.internal.RemarkCollector;
import org.esscher.internal.Sums;
import org.esscher.internal.appraisal.Appraiser;
import org.esscher.internal.selection.Room;
import org.esscher.spi.Remarks;

/** A request's book or weights, valued, and split into what a model measures and what it lacks. */
public final class Holdings {
  /** A book with less net value, as a share of its gross, says little of the capital behind it. */
  private static final double LEAST_NET = 0.2;

  /** A price this many times off the last close may be in another unit. */
  private static final double FAR_PRICE = 1.5;

  /** An older close is no price of today. */
  private static final int MOST_ROWS_OLD = 5;

  private final List<String> assets;
  private final Optional<PriceHistory> past;
  private final Optional<LocalDate> date;
  private final Map<String, Line> lines = new LinkedHashMap<>();
  private final Map<String, Double> weights = new LinkedHashMap<>();
  private final Set<String> closed = new LinkedHashSet<>();
  private final RemarkCollector remarks = new RemarkCollector();
  private final OptionalDouble wealth;
  private final double cash;

  /**
   * Takes the model's assets, and past prices with the day of the valuation, by default their last.
   */
  public Holdings(
      Request request, List<String> assets, Optional<PriceHistory> past, Optional<LocalDate> date) {
    this.date = date;
    this.assets = assets;
    this.past = past;
    if (request.book().isPresent() == request.weights().isPresent()) {
      throw new InvalidInputException("Give what is held either as positions or as weights.");
    }
    cash = request.book().map(Book::cash).orElse(0.0);
    request.book().ifPresent(this::value);
    wealth =
        request.book().isPresent()
            ? OptionalDouble.of(wealth(request.capital()))
            : request.capital();
    lines.forEach((asset, line) -> weights.put(asset, line.value() / wealth.orElseThrow()));
    request.weights().ifPresent(this::take);
    weights.values().removeIf(weight -> weight == 0);
  }

  private void take(Weights given) {
    weights.putAll(given.over(assets));
    Set<String> known = new HashSet<>(assets);
    past.ifPresent(prices -> known.addAll(prices.assets()));
    Appraiser.checkWeights(weights, known, assets, remarks);
  }

  private void value(Book book) {
    remarks.note("All prices and values must be in one currency. None is converted.");
    List<String> far = new ArrayList<>();
    book.positions().stream()
        .collect(
            Collectors.groupingBy(Book.Position::asset, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (asset, positions) -> {
              double close = lastClose(asset);
              lines.put(asset, Line.of(asset, positions, close));
              OptionalDouble given = Line.price(positions);
              if (given.isEmpty()) {
                closed.add(asset);
              } else if (Math.abs(Math.log(given.getAsDouble() / close)) > Math.log(FAR_PRICE)) {
                far.add(asset + " at " + brief(given.getAsDouble()) + " against " + brief(close));
              }
            });
    List<String> unvalued =
        lines.keySet().stream().filter(asset -> Double.isNaN(line(asset).value())).toList();
    if (!unvalued.isEmpty()) {
      throw new InvalidInputException(
          "These positions have a quantity but no price: "
              + some(unvalued)
              + ". Give each a price or a value.");
    }
    noteCloses(
        book.positions().stream()
            .filter(each -> each.quantity().orElse(0) != 0)
            .map(Book.Position::asset)
            .toList(),
        "valued",
        remarks);
    if (!far.isEmpty()) {
      remarks.note(
          "These prices in the book are far from the last close, and are used as given. Check their currency and unit: "
              + some(far)
              + ".");
    }
  }

  /** Says which of some assets took their last close for a purpose. */
  void noteCloses(List<String> used, String purpose, Remarks listener) {
    List<String> named =
        used.stream()
            .filter(asset -> closed.contains(asset) || !lines.containsKey(asset))
            .distinct()
            .toList();
    if (!named.isEmpty()) {
      listener.note(
          "The book gives no price for "
              + some(named)
              + ", so they are "
              + purpose
              + " at their last close. Closes that are adjusted for dividends may differ from the market's.");
    }
    List<String> old =
        named.stream()
            .flatMap(
                asset ->
                    lastRow(asset).stream()
                        .filter(row -> row < today() - MOST_ROWS_OLD)
                        .mapToObj(row -> asset + " (" + past.orElseThrow().dates().get(row) + ")"))
            .toList();
    if (!old.isEmpty()) {
      listener.warn(
          "stale-prices",
          "These are "
              + purpose
              + " at a close that is over a week old: "
              + some(old)
              + ". Give their present prices in the book.");
    }
  }

  private double lastClose(String asset) {
    return lastRow(asset).stream()
        .mapToDouble(
            row -> past.orElseThrow().prices().get(row, past.orElseThrow().assets().indexOf(asset)))
        .findFirst()
        .orElse(Double.NaN);
  }

  /** Returns the row of the valuation among the past prices, or -1 if there are none. */
  private int today() {
    return past.map(prices -> date.map(prices::rowOnOrBefore).orElse(prices.dates().size() - 1))
        .orElse(-1);
  }

  private OptionalInt lastRow(String asset) {
    int column = past.map(prices -> prices.assets().indexOf(asset)).orElse(-1);
    return IntStream.iterate(today(), row -> row >= 0 && column >= 0, row -> row - 1)
        .filter(row -> Double.isFinite(past.orElseThrow().prices().get(row, column)))
        .findFirst();
  }

  private double wealth(OptionalDouble capital) {
    double gross = lines.values().stream().mapToDouble(line -> Math.abs(line.value())).sum();
    if (capital.isEmpty() && !(net() > 0 && net() >= LEAST_NET * gross)) {
      throw new InvalidInputException(
              gross == 0
                  ? "The book holds nothing. Give it positions or cash."
                  : "The book's net value, "
                      + fixed(net(), 2)
                      + ", is under a fifth of its gross, "
                      + fixed(gross, 2)
                      + ", so weights as shares of it would mislead. Give the capital behind it.")
          .mendedBy(Remedy.GIVE_CAPITAL);
    }
    return capital.orElse(net());
  }

  private double net() {
    return cash + lines.values().stream().mapToDouble(Line::value).sum();
  }

  /** Returns an asset's line, with no value if it is not held. */
  Line line(String asset) {
    return Optional.ofNullable(lines.get(asset)).orElseGet(() -> new Line(0, lastClose(asset), 1));
  }

  /** Returns the wealth of which the weights are shares, if it is known. */
  public OptionalDouble wealth() {
    return wealth;
  }

  public double cash() {
    return cash;
  }

  /** Returns the weights of all positions. */
  public Map<String, Double> weights() {
    return Collections.unmodifiableMap(weights);
  }

  /** Returns the weights of the model's assets. */
  public Vector measured() {
    return Vector.of(assets.size(), j -> weights.getOrDefault(assets.get(j), 0.0));
  }

  /** Returns the weights of the positions that the model lacks. */
  public Map<String, Double> unmeasured() {
    Map<String, Double> rest = new LinkedHashMap<>(weights);
    assets.forEach(rest::remove);
    return Collections.unmodifiableMap(rest);
  }

  /**
   * Returns what was noticed, with a warning that says what becomes of the positions that the model
   * lacks.
   */
  public RemarkCollector remarks(String fate) {
    RemarkCollector all = new RemarkCollector().add(remarks);
    if (!unmeasured().isEmpty()) {
      all.warn(
          "unmeasured",
          percent(shareOf(unmeasured(), measured()), 1)
              + " of the book, by size, is not measured, because the model lacks "
              + String.join(", ", unmeasured().keySet())
              + ". "
              + fate
              + " Give a long enough history of their prices, or correct their names.");
    }
    return all;
  }

  /** Returns the share of some positions in the gross size of those and others. */
  public static double shareOf(Map<String, Double> some, Vector others) {
    double size = Sums.gross(some);
    return size == 0 ? 0 : size / (size + Arrays.stream(others.toArray()).map(Math::abs).sum());
  }

  /**
   * Returns what a search may allot: the cash and the measured positions. Other capital cannot be
   * spent.
   */
  public Room room() {
    Map<String, Double> kept = unmeasured();
    double share = net() / wealth.orElseThrow() - Sums.net(kept);
    if (!(share > Appraiser.BUDGET_ROUNDING)) {
      throw new InvalidInputException(
          "Nothing is left to invest: the cash and the positions in the model's assets are worth "
              + fixed(share * wealth.orElseThrow(), 2)
              + ". Add the capital that may be spent as a row CASH, and check the names: the model has "
              + some(assets)
              + ".");
    }
    return new Room(share, kept);
  }
}
