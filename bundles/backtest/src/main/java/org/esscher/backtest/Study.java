package org.esscher.backtest;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.esscher.Calibration;
import org.esscher.Esscher;
import org.esscher.Mandate;
import org.esscher.Request;
import org.esscher.Window;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Market;
import org.esscher.api.PriceHistory;
import org.esscher.api.Scaling;
import org.esscher.backtest.internal.plan.Plan;
import org.esscher.backtest.internal.run.StudyRun;
import org.esscher.backtest.internal.setting.Design;

/**
 * What to backtest. It is immutable: start from {@link #DEFAULT} and change what you need.
 *
 * <pre>{@code
 * Backtest backtest = Study.DEFAULT.withStrategies("ew", "ma:mnts:double").run(esscher, market);
 * Evaluation results = Evaluation.of(backtest);
 * }</pre>
 */
public final class Study {
  /** The paper's strategies, weekly, over all dates that have a whole window. */
  public static final Study DEFAULT = new Study(new Draft());

  private final Draft parts;

  private Study(Draft parts) {
    this.parts = parts;
  }

  /** Returns this study with a first rebalance date, whose weekday later ones keep. */
  public Study withStart(LocalDate date) {
    return with(draft -> draft.start = Optional.of(date));
  }

  /** Returns this study with a last date, which values the portfolio and is not traded on. */
  public Study withEnd(LocalDate date) {
    return with(draft -> draft.end = Optional.of(date));
  }

  /** Returns this study with some {@link Strategy strategies}. None stands for the paper's. */
  public Study withStrategies(String... names) {
    return with(
        draft -> draft.strategies = Arrays.stream(names).map(Strategy::new).distinct().toList());
  }

  /** Returns this study with another frequency. */
  public Study withFrequency(Frequency frequency) {
    return with(draft -> draft.frequency = frequency);
  }

  /** Returns this study with a window's size and assets. Its date is not used. */
  public Study withWindow(Window window) {
    return with(draft -> draft.request = draft.request.withWindow(window));
  }

  /**
   * Returns this study with other settings. Their model and calibrator serve the strategies that
   * name none.
   */
  public Study withCalibration(Calibration calibration) {
    return with(draft -> draft.request = draft.request.withCalibration(calibration));
  }

  /** Returns this study with one scaling for all strategies, in place of each filter's own. */
  public Study withScaling(Scaling scaling) {
    return with(draft -> draft.request = draft.request.withScaling(scaling));
  }

  /** Returns this study with another mandate. Each strategy replaces its rule. */
  public Study withMandate(Mandate mandate) {
    return with(draft -> draft.request = draft.request.withMandate(mandate));
  }

  /** Returns this study with a lag and costs. */
  public Study withTrading(Trading trading) {
    return with(draft -> draft.trading = trading);
  }

  /** Returns this study with a benchmark: one series of prices. */
  public Study withIndex(PriceHistory index) {
    return with(draft -> draft.index = Optional.of(index));
  }

  /** Runs it, saving nothing and reporting nothing until it ends. */
  public Backtest run(Esscher esscher, Market market) {
    return run(esscher, market, Checkpoints.NONE, new Monitor() {});
  }

  /**
   * Runs it. Each date sees only its own past, and is calibrated afresh, so it gets the weights
   * that {@link Esscher#select} gives for that date alone.
   *
   * @throws InvalidInputException before any long work, if the study cannot be run on this market
   */
  public Backtest run(Esscher esscher, Market market, Checkpoints saved, Monitor monitor) {
    return new StudyRun(new Plan(design(), esscher, market), saved, monitor, Optional.empty())
        .run();
  }

  /** Runs it on a cluster, with the same results. */
  public Backtest run(
      Esscher esscher, Market market, Checkpoints saved, Monitor monitor, Cluster cluster) {
    return new StudyRun(new Plan(design(), esscher, market), saved, monitor, Optional.of(cluster))
        .run();
  }

  private Design design() {
    return new Design(
        parts.start,
        parts.end,
        parts.strategies,
        parts.frequency,
        parts.request,
        parts.trading,
        parts.index);
  }

  private Study with(Consumer<Draft> change) {
    Draft draft = parts.copy();
    change.accept(draft);
    return new Study(draft);
  }

  /** Changed only before a study's final field takes it. */
  private static final class Draft implements Cloneable {
    private Optional<LocalDate> start = Optional.empty();
    private Optional<LocalDate> end = Optional.empty();
    private List<Strategy> strategies = List.of();
    private Frequency frequency = Frequency.WEEKLY;
    private Request request = Request.DEFAULT;
    private Trading trading = Trading.IDEAL;
    private Optional<PriceHistory> index = Optional.empty();

    Draft copy() {
      try {
        return (Draft) clone();
      } catch (CloneNotSupportedException impossible) {
        throw new IllegalStateException(impossible);
      }
    }
  }
}
