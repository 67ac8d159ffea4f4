package org.esscher;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Model;
import org.esscher.api.PriceHistory;
import org.esscher.api.Require;
import org.esscher.api.Scaling;
import org.esscher.internal.selection.Selector;

/**
 * What to make of a market: which part to read, how to calibrate, and what portfolio to pick. It is
 * immutable: start from {@link #DEFAULT} and change what you need.
 */
public final class Request {
  /** The latest window, the default model, and the portfolio of least AVaR. */
  public static final Request DEFAULT = new Request(new Draft());

  private final Draft parts;

  private Request(Draft parts) {
    this.parts = parts;
  }

  /** Returns this request for another part of the market. */
  public Request withWindow(Window part) {
    return with(draft -> draft.window = part);
  }

  /** Returns this request as if the market had no option quotes. */
  public Request withoutQuotes() {
    return with(draft -> draft.quotes = false);
  }

  /** Returns this request with other settings for the calibration. */
  public Request withCalibration(Calibration settings) {
    return with(draft -> draft.calibration = settings);
  }

  /** Returns this request with an earlier day's model, from which the calibration is faster. */
  public Request withStart(Model earlier) {
    return with(draft -> draft.start = Optional.of(earlier));
  }

  /** Returns this request with a scaling, in place of the model's own or its filter's. */
  public Request withScaling(Scaling other) {
    return with(draft -> draft.scaling = Optional.of(other));
  }

  /** Returns this request with another mandate. */
  public Request withMandate(Mandate wanted) {
    return with(draft -> draft.mandate = wanted);
  }

  /** Returns this request with an efficient frontier of 2 to 1000 points beside the portfolio. */
  public Request withFrontier(int points) {
    return with(draft -> draft.frontier = OptionalInt.of(Selector.requirePoints(points)));
  }

  /** Returns this request with an index whose smiles imply the correlations of the surface. */
  public Request withIndex(IndexSmiles smiles) {
    return with(draft -> draft.index = Optional.of(smiles));
  }

  /** Returns this request with a book: what is appraised, or what a portfolio is traded from. */
  public Request withBook(Book held) {
    return with(draft -> draft.book = Optional.of(held));
  }

  /** Returns this request with weights to appraise, in place of a book. */
  public Request withWeights(Weights held) {
    return with(draft -> draft.weights = Optional.of(held));
  }

  /**
   * Returns this request with the wealth of which weights are shares, in place of the book's net
   * value.
   */
  public Request withCapital(double wealth) {
    return with(
        draft -> draft.capital = OptionalDouble.of(Require.positive("The capital", wealth)));
  }

  /** Returns this request with the orders that take its book to the portfolio. */
  public Request withOrders() {
    return with(draft -> draft.orders = true);
  }

  /** Returns this request with past prices beside a given model, for last closes and replays. */
  public Request withPrices(PriceHistory past) {
    return with(draft -> draft.prices = Optional.of(past));
  }

  /**
   * Returns this request with some assets' log-returns over the horizon, given which the holdings
   * are appraised too.
   */
  public Request withShock(Map<String, Double> logReturns) {
    logReturns.forEach(Require::finite);
    return with(draft -> draft.shock = Collections.unmodifiableMap(new TreeMap<>(logReturns)));
  }

  /**
   * Returns this request with a past period, from close to close, through which the holdings are
   * followed.
   */
  public Request withReplay(LocalDate from, LocalDate to) {
    if (!from.isBefore(to)) {
      throw new InvalidInputException(
          "A replay runs from one close to a later one, not from "
              + from
              + " to "
              + to
              + ". For one day, start on the day before.");
    }
    return with(draft -> draft.replay = List.of(from, to));
  }

  /** Returns the part of the market to read. */
  public Window window() {
    return parts.window;
  }

  /** Tells whether the market's option quotes are read. */
  public boolean readsQuotes() {
    return parts.quotes;
  }

  /** Returns the settings for the calibration. */
  public Calibration calibration() {
    return parts.calibration;
  }

  /** Returns the model from which the calibration starts. */
  public Optional<Model> start() {
    return parts.start;
  }

  /** Returns the scaling that was named. */
  public Optional<Scaling> scaling() {
    return parts.scaling;
  }

  /** Returns the mandate. */
  public Mandate mandate() {
    return parts.mandate;
  }

  /** Returns the number of points on the frontier. */
  public OptionalInt frontier() {
    return parts.frontier;
  }

  /** Returns the index whose smiles imply the correlations. */
  public Optional<IndexSmiles> index() {
    return parts.index;
  }

  /** Returns the book. */
  public Optional<Book> book() {
    return parts.book;
  }

  /** Returns the weights to appraise. */
  public Optional<Weights> weights() {
    return parts.weights;
  }

  /** Returns the capital that was given. */
  public OptionalDouble capital() {
    return parts.capital;
  }

  /** Tells whether orders are asked for. */
  public boolean wantsOrders() {
    return parts.orders;
  }

  /** Returns the past prices that stand beside a given model. */
  public Optional<PriceHistory> prices() {
    return parts.prices;
  }

  /** Returns the shock's log-returns by asset; empty if there is none. */
  public Map<String, Double> shock() {
    return parts.shock;
  }

  /** Returns the first and the last day of the replay; empty if there is none. */
  public List<LocalDate> replay() {
    return parts.replay;
  }

  private Request with(Consumer<Draft> change) {
    Draft draft = parts.copy();
    change.accept(draft);
    return new Request(draft);
  }

  /** Changed only before a request's final field takes it. */
  private static final class Draft implements Cloneable {
    private Window window = Window.LATEST;
    private boolean quotes = true;
    private Calibration calibration = Calibration.DEFAULT;
    private Optional<Model> start = Optional.empty();
    private Optional<Scaling> scaling = Optional.empty();
    private Mandate mandate = Mandate.DEFAULT;
    private OptionalInt frontier = OptionalInt.empty();
    private Optional<IndexSmiles> index = Optional.empty();
    private Optional<Book> book = Optional.empty();
    private Optional<Weights> weights = Optional.empty();
    private OptionalDouble capital = OptionalDouble.empty();
    private boolean orders;
    private Optional<PriceHistory> prices = Optional.empty();
    private Map<String, Double> shock = Map.of();
    private List<LocalDate> replay = List.of();

    Draft copy() {
      try {
        return (Draft) clone();
      } catch (CloneNotSupportedException impossible) {
        throw new IllegalStateException(impossible);
      }
    }
  }
}
