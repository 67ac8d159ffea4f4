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
  private static final int MOST_ITERATIONS = 1000;

  /** The log-likelihood that may still be missing at convergence. */
  private static final double TOLERANCE = 1e-3;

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
      // Early steps need not be exact, since the next M-step moves the target.
      Solution solution =
          problem.solve(
              task.optimizer(), Math.max(TOLERANCE / 10, Math.min(10, gain / 100)) / sample.days());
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
      // Gains fall geometrically, so their ratio tells how much is left.
      boolean settled =
          earlierGain < 100 * TOLERANCE
              && (gain < TOLERANCE / 50 || gain < TOLERANCE * (1 - gain / earlierGain));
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

  /**
   * Tells whether {@code E[S^(-n/2)]} is too large for the joint density to be bounded at the
   * drift, in practice.
   */
  private static boolean isSpiked(Clock clock, int assets) {
    return clock.exponent(-1e8) - clock.exponent(-1e9) < assets / 2.0 * Math.log(10);
  }
}
