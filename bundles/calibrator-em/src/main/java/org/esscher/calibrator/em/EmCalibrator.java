package org.esscher.calibrator.em;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.ArrayList;
import java.util.List;
import org.esscher.api.Clock;
import org.esscher.api.Diffusion;
import org.esscher.api.Fit;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.Vector;
import org.esscher.law.JointLaw;
import org.esscher.law.ShapeSpace;
import org.esscher.law.Whitened;
import org.esscher.spi.CalibrationTask;
import org.esscher.spi.Calibrator;
import org.esscher.spi.Estimate;
import org.esscher.spi.Solution;

/** Maximum likelihood by expectation-maximisation, for any clock. */
@ServiceProvider(value = Calibrator.class, resolution = Resolution.OPTIONAL)
public final class EmCalibrator implements Calibrator {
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

  @Override
  public String id() {
    return "em";
  }

  @Override
  public String description() {
    return "Maximum likelihood on returns alone";
  }

  @Override
  public boolean isDefault() {
    return true;
  }

  @Override
  public boolean usesQuotes() {
    return false;
  }

  @Override
  public Estimate calibrate(CalibrationTask task) {
    ShapeSpace space = new ShapeSpace(task.family(), task.shape());
    ReturnSample sample = new ReturnSample(task.data(), task.workers());
    MixtureParameters mixture = sample.gaussian();

    Vector shape = space.start();
    if (task.previous().isPresent()) {
      Model previous = task.previous().get();
      Measure measure = previous.historical().orElseThrow();
      mixture =
          new MixtureParameters(
              previous.mu().orElseThrow(), measure.theta(), previous.diffusion().covariance());
      shape = space.locate(measure.clock());
    }
    return climb(task, space, sample, mixture, shape);
  }

  private static Estimate climb(
      CalibrationTask task,
      ShapeSpace space,
      ReturnSample sample,
      MixtureParameters start,
      Vector startShape) {
    MixtureParameters mixture = start;
    Vector shape = startShape;
    double logLikelihood = Double.NEGATIVE_INFINITY;
    double gain = Double.POSITIVE_INFINITY;
    int evaluations = 0;
    for (int iteration = 1; ; iteration++) {
      Whitened whitened = sample.whiten(mixture, JointLaw.factor(mixture.dispersion()));
      ClockLikelihood problem =
          new ClockLikelihood(space, shape, whitened, task.data().assets().size(), task.workers());

      Solution solution = problem.solve(task.optimizer(), searchTolerance(gain) / sample.days());
      Vector x = solution.point().x();
      ClockLikelihood.Evaluation best =
          solution.point() instanceof ClockLikelihood.Evaluation known
              ? known
              : problem.evaluate(x);
      evaluations += solution.evaluations();
      shape = Vector.of(space.size(), x::get);
      double earlierGain = gain;
      gain = -best.value() * sample.days() - logLikelihood;

      logLikelihood = -best.value() * sample.days();
      task.progress()
          .accept("EM step " + iteration + ", log-likelihood " + Math.round(logLikelihood));
      boolean settled = isSettled(earlierGain, gain);
      boolean collapsed =
          whitened.range().lower() < COLLAPSED
              && isSpiked(space.at(shape).clock(), task.data().assets().size());
      if (settled || collapsed || iteration == MOST_ITERATIONS) {
        List<String> notes = new ArrayList<>(space.notesOnBounds(shape));
        if (collapsed) {
          notes.add(
              "The likelihood is unbounded: the drift has settled on one day's returns, where this clock's density is infinite. Use another model.");
        } else if (!settled || !solution.converged()) {
          notes.add(
              "EM did not converge: its last step gained "
                  + (float) gain
                  + " in log-likelihood, and the search for the clock ended as "
                  + solution.status()
                  + ".");
        }
        MixtureParameters fitted = mixture.scaled(Math.exp(x.get(space.size())));
        Model model =
            Model.historical(
                task.data().assets(),
                task.periodsPerYear(),
                fitted.mu(),
                Diffusion.of(fitted.dispersion()),
                new Measure(space.at(shape).spec(), fitted.theta()));
        return new Estimate(
            model,
            new Fit.Search(settled && !collapsed && solution.converged(), iteration, evaluations),
            notes);
      }
      mixture = sample.maximize(best.times(), best.inverseTimes());
    }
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
