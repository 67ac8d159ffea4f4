package org.esscher;

import java.util.Optional;
import java.util.OptionalInt;
import org.esscher.api.Model;
import org.esscher.api.Scaling;
import org.esscher.internal.selection.Selector;

/**
 * What to make of a market: which part to read, how to calibrate, and what portfolio to pick. It is
 * immutable: start from {@link #DEFAULT} and change what you need.
 */
public final class Request {
  /** The latest window, the default model, and the portfolio of least AVaR. */
  public static final Request DEFAULT =
      new Request(
          Window.LATEST,
          true,
          Calibration.DEFAULT,
          Optional.empty(),
          Optional.empty(),
          Mandate.DEFAULT,
          OptionalInt.empty(),
          Optional.empty());

  private final Window window;
  private final boolean quotes;
  private final Calibration calibration;
  private final Optional<Model> start;
  private final Optional<Scaling> scaling;
  private final Mandate mandate;
  private final OptionalInt frontier;
  private final Optional<IndexSmiles> index;

  private Request(
      Window window,
      boolean quotes,
      Calibration calibration,
      Optional<Model> start,
      Optional<Scaling> scaling,
      Mandate mandate,
      OptionalInt frontier,
      Optional<IndexSmiles> index) {
    this.window = window;
    this.quotes = quotes;
    this.calibration = calibration;
    this.start = start;
    this.scaling = scaling;
    this.mandate = mandate;
    this.frontier = frontier;
    this.index = index;
  }

  /** Returns this request for another part of the market. */
  public Request withWindow(Window part) {
    return new Request(part, quotes, calibration, start, scaling, mandate, frontier, index);
  }

  /** Returns this request as if the market had no option quotes. */
  public Request withoutQuotes() {
    return new Request(window, false, calibration, start, scaling, mandate, frontier, index);
  }

  /** Returns this request with other settings for the calibration. */
  public Request withCalibration(Calibration settings) {
    return new Request(window, quotes, settings, start, scaling, mandate, frontier, index);
  }

  /** Returns this request with an earlier day's model, from which the calibration is faster. */
  public Request withStart(Model earlier) {
    return new Request(
        window, quotes, calibration, Optional.of(earlier), scaling, mandate, frontier, index);
  }

  /** Returns this request with a scaling, in place of the model's own or its filter's. */
  public Request withScaling(Scaling other) {
    return new Request(
        window, quotes, calibration, start, Optional.of(other), mandate, frontier, index);
  }

  /** Returns this request with another mandate. */
  public Request withMandate(Mandate wanted) {
    return new Request(window, quotes, calibration, start, scaling, wanted, frontier, index);
  }

  /** Returns this request with an efficient frontier of 2 to 1000 points beside the portfolio. */
  public Request withFrontier(int points) {
    return new Request(
        window,
        quotes,
        calibration,
        start,
        scaling,
        mandate,
        OptionalInt.of(Selector.requirePoints(points)),
        index);
  }

  /** Returns this request with an index whose smiles imply the correlations of the surface. */
  public Request withIndex(IndexSmiles smiles) {
    return new Request(
        window, quotes, calibration, start, scaling, mandate, frontier, Optional.of(smiles));
  }

  /** Returns the part of the market to read. */
  public Window window() {
    return window;
  }

  /** Tells whether the market's option quotes are read. */
  public boolean readsQuotes() {
    return quotes;
  }

  /** Returns the settings for the calibration. */
  public Calibration calibration() {
    return calibration;
  }

  /** Returns the model from which the calibration starts. */
  public Optional<Model> start() {
    return start;
  }

  /** Returns the scaling that was named. */
  public Optional<Scaling> scaling() {
    return scaling;
  }

  /** Returns the mandate. */
  public Mandate mandate() {
    return mandate;
  }

  /** Returns the number of points on the frontier. */
  public OptionalInt frontier() {
    return frontier;
  }

  /** Returns the index whose smiles imply the correlations. */
  public Optional<IndexSmiles> index() {
    return index;
  }
}
