package org.esscher.calibrator.em;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.Optional;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.law.Clocks;
import org.esscher.law.ShapeSpace;
import org.esscher.spi.CalibrationTask;
import org.esscher.spi.Calibrator;
import org.esscher.spi.Estimate;

/**
 * Maximum likelihood by expectation-maximisation, for any clock. A doubtful end is held against
 * runs from other starts, and every end against the normal law.
 */
@ServiceProvider(value = Calibrator.class, resolution = Resolution.OPTIONAL)
public final class EmCalibrator implements Calibrator {
  /**
   * Where further runs start: the share of the deviation in the most skewed direction that the
   * clock explains.
   */
  private static final double[] FURTHER_SKEWS = {0.5, 0.9};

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
  public boolean takesMissingReturns() {
    return true;
  }

  @Override
  public Estimate calibrate(CalibrationTask task) {
    ShapeSpace space = new ShapeSpace(task.family(), task.shape());
    ReturnSample sample = new ReturnSample(task.data(), task.workers());
    MixtureParameters mixture;
    Vector shape = space.start();
    if (task.previous().isEmpty()) {
      mixture = sample.start();
    } else {
      Model previous = task.previous().get();
      Measure measure = previous.historical().orElseThrow();
      mixture =
          new MixtureParameters(
              previous.mu().orElseThrow(), measure.theta(), previous.diffusion().covariance());
      shape = space.locate(measure.clock());
    }
    EmRun best = EmRun.from(task, space, sample, mixture, shape, false);
    int evaluations = best.evaluations();
    NormalLimit normal = new NormalLimit(task, sample);
    if (best.isSuspect() && !normal.explains(best)) {
      for (double share : FURTHER_SKEWS) {
        Optional<EmRun> other = further(task, space, sample, share);
        evaluations += other.map(EmRun::evaluations).orElse(0);
        best = other.isPresent() && other.get().beats(best) ? other.get() : best;
      }
    }
    return normal.explains(best)
        ? normal.estimate(best.iterations(), evaluations)
        : best.estimate(evaluations);
  }

  /** Runs EM from a skewed start, with the clock held until the drift has found its place. */
  private static Optional<EmRun> further(
      CalibrationTask task, ShapeSpace space, ReturnSample sample, double share) {
    try {
      double clockDeviation = Math.sqrt(Clocks.cumulant(space.at(space.start()).clock(), 2));
      return clockDeviation > 0 && Double.isFinite(clockDeviation)
          ? Optional.of(
              EmRun.from(
                  task, space, sample, sample.skewed(share, clockDeviation), space.start(), true))
          : Optional.empty();
    } catch (NoSolutionException undefined) {
      // The first run stands, with its own verdict.
      return Optional.empty();
    }
  }
}
