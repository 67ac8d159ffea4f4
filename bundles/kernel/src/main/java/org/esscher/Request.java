package org.esscher;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Model;
import org.esscher.api.PriceHistory;
import org.esscher.api.Require;
import org.esscher.api.Scaling;
import org.esscher.internal.selection.Selector;
import org.jspecify.annotations.Nullable;

/**
 * What to make of a market: which part to read, how to calibrate, and what portfolio to pick. It is
 * immutable: start from {@link #DEFAULT} and change what you need.
 */
public final class Request {
  /** The latest window, the default model, and the portfolio of least AVaR. */
  public static final Request DEFAULT = new Request(Map.of());

  private static final Part<Window> WINDOW = new Part<>("window", Window.LATEST);
  private static final Part<Boolean> QUOTES = new Part<>("quotes", true);
  private static final Part<Calibration> CALIBRATION =
      new Part<>("calibration", Calibration.DEFAULT);
  private static final Part<Optional<Model>> START = new Part<>("start", Optional.empty());
  private static final Part<Optional<Scaling>> SCALING = new Part<>("scaling", Optional.empty());
  private static final Part<Mandate> MANDATE = new Part<>("mandate", Mandate.DEFAULT);
  private static final Part<OptionalInt> FRONTIER = new Part<>("frontier", OptionalInt.empty());
  private static final Part<Optional<IndexSmiles>> INDEX = new Part<>("index", Optional.empty());
  private static final Part<Optional<Book>> BOOK = new Part<>("book", Optional.empty());
  private static final Part<Optional<Weights>> WEIGHTS = new Part<>("weights", Optional.empty());
  private static final Part<OptionalDouble> CAPITAL = new Part<>("capital", OptionalDouble.empty());
  private static final Part<Boolean> ORDERS = new Part<>("orders", false);
  private static final Part<Optional<PriceHistory>> PRICES = new Part<>("prices", Optional.empty());
  private static final Part<Map<String, Double>> SHOCK = new Part<>("shock", Map.of());
  private static final Part<List<LocalDate>> REPLAY = new Part<>("replay", List.of());

  private final Map<String, Object> parts;

  private Request(Map<String, Object> parts) {
    this.parts = parts;
  }

  /** Returns this request for another part of the market. */
  public Request withWindow(Window part) {
    return with(WINDOW, part);
  }

  /** Returns this request as if the market had no option quotes. */
  public Request withoutQuotes() {
    return with(QUOTES, false);
  }

  /** Returns this request with other settings for the calibration. */
  public Request withCalibration(Calibration settings) {
    return with(CALIBRATION, settings);
  }

  /** Returns this request with an earlier day's model, from which the calibration is faster. */
  public Request withStart(Model earlier) {
    return with(START, Optional.of(earlier));
  }

  /** Returns this request with a scaling, in place of the model's own or its filter's. */
  public Request withScaling(Scaling other) {
    return with(SCALING, Optional.of(other));
  }

  /** Returns this request with another mandate. */
  public Request withMandate(Mandate wanted) {
    return with(MANDATE, wanted);
  }

  /** Returns this request with another tail, horizon and law in its mandate. */
  public Request withOutlook(Outlook losses) {
    return withMandate(mandate().withOutlook(losses));
  }

  /** Returns this request with an efficient frontier of 2 to 1000 points beside the portfolio. */
  public Request withFrontier(int points) {
    return with(FRONTIER, OptionalInt.of(Selector.requirePoints(points)));
  }

  /** Returns this request with an index whose smiles imply the correlations of the surface. */
  public Request withIndex(IndexSmiles smiles) {
    return with(INDEX, Optional.of(smiles));
  }

  /** Returns this request with a book: what is appraised, or what a portfolio is traded from. */
  public Request withBook(Book held) {
    return with(BOOK, Optional.of(held));
  }

  /** Returns this request with weights to appraise, in place of a book. */
  public Request withWeights(Weights held) {
    return with(WEIGHTS, Optional.of(held));
  }

  /**
   * Returns this request with the wealth of which weights are shares, in place of the book's net
   * value.
   */
  public Request withCapital(double wealth) {
    return with(CAPITAL, OptionalDouble.of(Require.positive("The capital", wealth)));
  }

  /** Returns this request with the orders that take its book to the portfolio. */
  public Request withOrders() {
    return with(ORDERS, true);
  }

  /** Returns this request with past prices beside a given model, for last closes and replays. */
  public Request withPrices(PriceHistory past) {
    return with(PRICES, Optional.of(past));
  }

  /**
   * Returns this request with some assets' log-returns over the horizon, given which the holdings
   * are appraised too.
   */
  public Request withShock(Map<String, Double> logReturns) {
    logReturns.forEach(Require::finite);
    return with(SHOCK, Collections.unmodifiableMap(new TreeMap<>(logReturns)));
  }

  /**
   * Returns this request with a past period, from close to close, through which the holdings are
   * followed.
   */
  public Request withReplay(LocalDate from, LocalDate to) {
    if (!from.isBefore(to)) {
      throw new InvalidInputException(
          "A replay runs from one close to a later one, not from %s to %s. For one day, start on the day before."
              .formatted(from, to));
    }
    return with(REPLAY, List.of(from, to));
  }

  /** Returns the part of the market to read. */
  public Window window() {
    return get(WINDOW);
  }

  /** Tells whether the market's option quotes are read. */
  public boolean readsQuotes() {
    return get(QUOTES);
  }

  /** Returns the settings for the calibration. */
  public Calibration calibration() {
    return get(CALIBRATION);
  }

  /** Returns the model from which the calibration starts. */
  public Optional<Model> start() {
    return get(START);
  }

  /** Returns the scaling that was named. */
  public Optional<Scaling> scaling() {
    return get(SCALING);
  }

  /** Returns the mandate. */
  public Mandate mandate() {
    return get(MANDATE);
  }

  /** Returns the number of points on the frontier. */
  public OptionalInt frontier() {
    return get(FRONTIER);
  }

  /** Returns the index whose smiles imply the correlations. */
  public Optional<IndexSmiles> index() {
    return get(INDEX);
  }

  /** Returns the book. */
  public Optional<Book> book() {
    return get(BOOK);
  }

  /** Returns the weights to appraise. */
  public Optional<Weights> weights() {
    return get(WEIGHTS);
  }

  /** Returns the capital that was given. */
  public OptionalDouble capital() {
    return get(CAPITAL);
  }

  /** Tells whether orders are asked for. */
  public boolean wantsOrders() {
    return get(ORDERS);
  }

  /** Returns the past prices that stand beside a given model. */
  public Optional<PriceHistory> prices() {
    return get(PRICES);
  }

  /** Returns the shock's log-returns by asset; empty if there is none. */
  public Map<String, Double> shock() {
    return get(SHOCK);
  }

  /** Returns the first and the last day of the replay; empty if there is none. */
  public List<LocalDate> replay() {
    return get(REPLAY);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Request that && parts.equals(that.parts);
  }

  @Override
  public int hashCode() {
    return parts.hashCode();
  }

  /** Returns the parts that differ from the default. */
  @Override
  public String toString() {
    return "Request" + parts;
  }

  @SuppressWarnings("unchecked") // Only with() writes a part, and with its own type.
  private <T> T get(Part<T> part) {
    return (T) parts.getOrDefault(part.name, part.standard);
  }

  private <T> Request with(Part<T> part, T value) {
    Map<String, Object> changed = new TreeMap<>(parts);
    changed.put(part.name, value);
    changed.remove(part.name, part.standard);
    return new Request(changed);
  }

  /** One part of a request, with its default. */
  private record Part<T>(String name, T standard) {}
}
