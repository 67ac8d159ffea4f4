package org.esscher.calibrator.em;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.esscher.api.Clock;
import org.esscher.api.Fit;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Remark;
import org.esscher.api.Vector;
import org.esscher.law.Clocks;
import org.esscher.law.Ragged;
import org.esscher.law.ShapeSpace;
import org.esscher.law.Whitened;
import org.esscher.spi.CalibrationTask;
import org.esscher.spi.Estimate;
import org.esscher.spi.Solution;

/** One run of EM from a start, and the verdict on where it ended. */
final class EmRun {
  /** The log-likelihood that may still be missing at convergence. */
  private static final double TOLERANCE = 1e-3;

  /**
   * The search for the clock must end finer than EM's tolerance, or its error would pass for a
   * gain.
   */
  private static final double FINEST_SEARCH = TOLERANCE / 10;

  /** The log-likelihood that the first searches may leave, while gains are in the thousands. */
  private static final double ROUGHEST_SEARCH = 10;

  /** A search is this much finer than the last gain, so that it does not blur the next. */
  private static final double GAIN_OVER_SEARCH = 100;

  /** Only after a gain this small was the search fine enough to judge convergence. */
  private static final double SMALL_GAIN = 100 * TOLERANCE;

  /** A gain this small is within the search's own error, so its ratio to the last says nothing. */
  private static final double NO_GAIN = TOLERANCE / 50;

  /** The exponent's fall over the decade beyond this shows how the clock's density starts at 0. */
  private static final double FAR_LEFT = -1e8;

  /** Fits take tens of steps, so one that takes this many is not converging. */
  private static final int MOST_ITERATIONS = 1000;

  /** A return this close to the drift means that the fit is climbing a spike of the density. */
  private static final double COLLAPSED = 1e-9;

  /**
   * The log-likelihood that the gradient may still promise at convergence. Its curvature is only
   * rough.
   */
  private static final double MOST_PROMISED = 0.05;

  /** A run that takes longer is crawling along a ridge, and tries longer strides. */
  private static final int PLAIN_ITERATIONS = 100;

  /**
   * Strides break the geometric fall of the gains, so a run that takes them ends after so many
   * steps without any.
   */
  private static final int QUIET_STEPS = 6;

  /** A run that is no better than the normal law after so many steps never will be. */
  private static final int PATIENCE = 200;

  /**
   * With missing returns the gradient is not at hand, so a run that took longer must prove itself
   * with strides.
   */
  private static final int BRISK_ITERATIONS = 30;

  private static final double LONGEST_STRIDE = 4096;

  /** The steps for which a held clock stays as it is. */
  private static final int HELD_ITERATIONS = 20;

  /** A day with this share of all the weight holds the drift, which then cannot move on. */
  private static final double CAPTURED = 0.1;

  /** The log-likelihood that a peak may owe to the days on it, beyond what their neighbours get. */
  private static final double MOST_FROM_PEAK = 4;

  /**
   * A squared skew above this leaves the Brownian motion the smaller part, where optima are many.
   */
  private static final double STRONG_SKEW = 1;

  /**
   * Beyond this squared skew the Brownian motion is all but gone in one direction. The likelihood
   * levels off there, while each step needs a finer grid than the last.
   */
  private static final double PURE_SKEW = 1000;

  /**
   * So many assets tell each day's time whatever the skew, which leaves one optimum. Their noise
   * alone adds up to a strong skew.
   */
  private static final int MANY_ASSETS = 100;

  /** A gain that is no longer worth a step beyond that skew. */
  private static final double LEVEL_GAIN = 10 * TOLERANCE;

  private final CalibrationTask task;
  private final ShapeSpace space;
  private final ReturnSample sample;
  private final OverRelaxation relaxation;
  private int evaluations;
  private int iterations;
  private double gain = Double.POSITIVE_INFINITY;
  private double stride = 2;
  private boolean striding;
  private int quietSteps;
  private boolean settled;
  private String obstacle = "";
  private Position at;

  /** The parameters, with the best clock for them. */
  private record Position(
      MixtureParameters mixture,
      List<Ragged.Part> parts,
      ClockLikelihood.Evaluation clock,
      Solution search,
      double logLikelihood) {
    MixtureParameters fitted() {
      return mixture.scaled(clock.factor());
    }

    /** Returns the days that have the most assets. */
    Whitened whitened() {
      return parts.stream()
          .max(Comparator.comparingInt(Ragged.Part::assets))
          .orElseThrow()
          .whitened();
    }
  }

  private EmRun(
      CalibrationTask task,
      ShapeSpace space,
      ReturnSample sample,
      MixtureParameters start,
      Vector shape) {
    this.task = task;
    this.space = space;
    this.sample = sample;
    relaxation = new OverRelaxation(start.mu().size(), sample.days());
    at = position(start, shape);
    iterations = 1;
  }

  static EmRun from(
      CalibrationTask task,
      ShapeSpace space,
      ReturnSample sample,
      MixtureParameters start,
      Vector shape,
      boolean holdClock) {
    MixtureParameters mixture = start;
    for (int step = 0; holdClock && step < HELD_ITERATIONS; step++) {
      List<Ragged.Part> parts = sample.whiten(mixture);
      ClockLikelihood held = new ClockLikelihood(space, shape, parts, task.workers());
      ClockLikelihood.Evaluation clock = held.evaluate(held.start());
      mixture = sample.maximize(parts, 1, clock.times(), clock.inverseTimes());
    }
    EmRun run = new EmRun(task, space, sample, mixture, shape);
    NormalLimit normal = new NormalLimit(task, sample);
    try {
      while (!run.settled
          && !run.isCollapsed()
          && run.iterations < MOST_ITERATIONS
          && (run.iterations != PATIENCE || !normal.explains(run))) {
        run.step();
      }
    } catch (NoSolutionException edge) {
      run.obstacle = String.valueOf(edge.getMessage());
    }
    return run;
  }

  private void step() {
    Position before = at;
    OverRelaxation.Moments moments =
        relaxation.ahead(at.clock().times(), at.clock().inverseTimes());
    MixtureParameters next =
        sample.maximize(at.parts(), at.clock().factor(), moments.times(), moments.inverseTimes());
    at = position(next, shape());
    iterations++;
    striding |= iterations > PLAIN_ITERATIONS;
    if (striding && iterations % 2 == 0) {
      strideOn(before.fitted());
    }
    task.progress()
        .accept("EM step " + iterations + ", log-likelihood " + Math.round(at.logLikelihood()));
    double earlierGain = gain;
    gain = at.logLikelihood() - before.logLikelihood();
    if (gain < -TOLERANCE && relaxation.giveUp()) {
      gain = Double.POSITIVE_INFINITY;
    }
    quietSteps = gain < (skew() > PURE_SKEW ? LEVEL_GAIN : NO_GAIN) ? quietSteps + 1 : 0;
    if (striding ? quietSteps >= QUIET_STEPS : isSettled(earlierGain, gain)) {
      // Small gains may also mean a crawl, which the gradient shows. A drift on a cusp has none.
      settled =
          isCaptured()
              || (sample.isComplete()
                  ? sample.promised(at.fitted(), at.whitened(), at.clock()) < MOST_PROMISED
                  : striding || iterations < BRISK_ITERATIONS);
      striding = true;
    }
  }

  /** Goes on in the direction of the last step, ever further while that pays. */
  private void strideOn(MixtureParameters before) {

    Position trial = positionIfAny(before.towards(at.fitted(), stride));
    boolean better = trial.logLikelihood() > at.logLikelihood();
    stride = better ? Math.min(LONGEST_STRIDE, 2 * stride) : Math.max(2, stride / 2);
    at = better ? trial : at;
  }

  private Position positionIfAny(MixtureParameters mixture) {
    try {
      return position(mixture, shape());
    } catch (NoSolutionException tooFar) {
      return at;
    }
  }

  private Position position(MixtureParameters mixture, Vector shape) {
    List<Ragged.Part> parts = sample.whiten(mixture);
    ClockLikelihood problem = new ClockLikelihood(space, shape, parts, task.workers());
    Solution solution = problem.solve(task.optimizer(), searchTolerance(gain) / sample.days());
    ClockLikelihood.Evaluation best =
        solution.point() instanceof ClockLikelihood.Evaluation known
            ? known
            : problem.evaluate(solution.point().x());
    evaluations += solution.evaluations();
    return new Position(mixture, parts, best, solution, -best.value() * sample.days());
  }

  Vector shape() {
    return Vector.of(space.size(), at.clock().x()::get);
  }

  double clockVariance() {
    return Clocks.cumulant(space.at(shape()).clock(), 2);
  }

  int iterations() {
    return iterations;
  }

  int evaluations() {
    return evaluations;
  }

  double logLikelihood() {
    return at.logLikelihood();
  }

  boolean converged() {
    return settled && at.search().converged() && !isOnSpike();
  }

  /** Tells whether a more skewed start might end higher. */
  boolean isSuspect() {
    return !converged()
        || isCaptured()
        || (skew() > STRONG_SKEW && skew() <= PURE_SKEW && at.mixture().mu().size() < MANY_ASSETS);
  }

  private double skew() {
    return at.whitened().skew() * at.clock().factor();
  }

  /**
   * A spike's height is no measure of fit, and a run that is still rising on one day's peak is on
   * its way to one.
   */
  boolean beats(EmRun other) {
    if (isOnSpike() || other.isOnSpike() || (isCaptured() && !converged())) {
      return converged() && other.isOnSpike();
    }
    return logLikelihood()
        > other.logLikelihood()
            + (converged() && !other.converged() ? -MOST_PROMISED : MOST_PROMISED);
  }

  private boolean isCaptured() {
    double[] weights = at.clock().inverseTimes();
    double largest = Arrays.stream(weights).max().orElseThrow();
    return largest > CAPTURED * weights.length
        && Arrays.stream(weights).filter(weight -> weight == largest).sum()
            > CAPTURED * Vector.of(weights).sum();
  }

  private boolean isCollapsed() {
    return at.whitened().range().lower() < COLLAPSED
        && isSpiked(space.at(shape()).clock(), at.mixture().mu().size());
  }

  /** Only a bound keeps such a peak finite, as when many days have the very same returns. */
  boolean isOnSpike() {
    return isCollapsed() || (isCaptured() && at.clock().owedToNearestDay() > MOST_FROM_PEAK);
  }

  Estimate estimate(int allEvaluations) {
    List<Remark> notes = new ArrayList<>(Remark.of(space.notesOnBounds(shape()), List.of()));
    notes.addAll(sample.notes());
    if (isOnSpike()) {
      notes.add(
          Remark.note(
              "unbounded-likelihood",
              "The likelihood is unbounded: the drift has settled on one day's returns, where this clock's density is infinite or only its range keeps it finite. Remove days that were filled, or use another model."));
    } else if (!obstacle.isEmpty()) {
      notes.add(Remark.note("search-stopped", "EM did not converge. " + obstacle));
    } else if (!converged()) {
      notes.add(
          Remark.note(
              "search-stopped",
              "EM did not converge: its last step gained %s in log-likelihood, and the search for the clock ended as %s."
                  .formatted((float) gain, at.search().status())));
    }
    return new Estimate(
        at.fitted().model(task, space.at(shape()).spec()),
        new Fit.Search(converged(), iterations, allEvaluations),
        Remark.notes(notes));
  }

  /** Early steps need not be exact, since the next M-step moves the target. */
  private static double searchTolerance(double gain) {
    return Math.max(FINEST_SEARCH, Math.min(ROUGHEST_SEARCH, gain / GAIN_OVER_SEARCH));
  }

  /** Gains fall geometrically, so their ratio tells how much is left. */
  private static boolean isSettled(double earlierGain, double gain) {
    return earlierGain < SMALL_GAIN
        && (gain < NO_GAIN || gain < TOLERANCE * (1 - gain / earlierGain));
  }

  /**
   * Tells whether {@code E[S^(-n/2)]} is too large for the joint density to be bounded at the
   * drift, in practice.
   */
  private static boolean isSpiked(Clock clock, int assets) {
    return clock.exponent(FAR_LEFT) - clock.exponent(10 * FAR_LEFT) < assets / 2.0 * Math.log(10);
  }
}
