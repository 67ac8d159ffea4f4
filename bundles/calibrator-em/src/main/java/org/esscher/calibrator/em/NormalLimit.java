package org.esscher.calibrator.em;

import java.util.List;
import org.esscher.api.Fit;
import org.esscher.api.Interval;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Remark;
import org.esscher.api.Vector;
import org.esscher.api.Warning;
import org.esscher.law.Clocks;
import org.esscher.law.NamedClock;
import org.esscher.law.Ragged;
import org.esscher.spi.CalibrationTask;
import org.esscher.spi.Estimate;
import org.esscher.spi.Parameter;

/**
 * The fit to returns whose tails are no heavier than the normal law's. A mixture can only come near
 * that law, as its clock stops being random, so EM would crawl for ever or bend the skews to noise.
 *
 * @param sample its returns
 */
record NormalLimit(CalibrationTask task, ReturnSample sample) {
  /** A likelihood ratio is noise up to so many deviations above its mean: about a 1% test. */
  private static final double DEVIATIONS = 3.3;

  /**
   * How far past the end of its range a parameter is taken. It leaves an excess kurtosis near 1e-4.
   */
  private static final double BEYOND = 100;

  /** A clock with more variance than this is not near the normal law. */
  private static final double MOST_VARIANCE = 0.02;

  /** One with more than this is far from it. */
  private static final double CLEAR_VARIANCE = 0.05;

  /**
   * Tells whether a run found nothing that the normal law lacks. The user's own ranges are kept.
   */
  boolean explains(EmRun run) {
    int n = task.data().assets().size();
    if (task.shape().isEmpty() || !task.shape().equals(task.family().shape()) || run.isOnSpike()) {
      return false;
    }
    // With missing returns the normal fit takes many steps, and a clearly random clock needs none.
    if (!sample.isComplete() && run.converged() && run.clockVariance() > CLEAR_VARIANCE) {
      return false;
    }
    double gain = run.logLikelihood() - sample.gaussianLikelihood();
    double freedom = n + task.shape().size();
    return 2 * gain < freedom + DEVIATIONS * Math.sqrt(2 * freedom)
        && (gain < 0 || !run.converged() || isThin())
        && variance(steadiest()) < MOST_VARIANCE;
  }

  /** Mardia's kurtosis is what the likelihood's slope in the clock's variance depends on. */
  private boolean isThin() {
    return sample.whiten(sample.gaussian()).stream().mapToDouble(NormalLimit::excess).sum() <= 0;
  }

  private static double excess(Ragged.Part part) {
    Vector distances = Vector.of(part.whitened().days(), part.whitened()::distance);
    return distances.dot(distances) - distances.size() * part.assets() * (part.assets() + 2.0);
  }

  Estimate estimate(int iterations, int evaluations) {
    String text =
        "These returns have tails no heavier than the normal law's, so the fit is this model's normal limit. Markets seldom look so: check the data, or take a longer window.";
    return new Estimate(
        sample.gaussian().model(task, clockAt(steadiest()).spec()),
        new Fit.Search(true, iterations, evaluations),
        Remark.notes(sample.notes()),
        List.of(new Warning("thin-tails", text)));
  }

  /**
   * Returns the shape with the least random clock: a corner of the ranges, or beyond those that are
   * wide open.
   */
  private double[] steadiest() {
    List<Parameter> shape = task.shape();
    double[] best = shape.stream().mapToDouble(Parameter::start).toArray();
    for (int k = 0; k < best.length; k++) {
      Interval range = shape.get(k).range();
      boolean open = range.lower() > 0 && range.upper() > BEYOND * range.lower();
      for (double value :
          new double[] {range.lower(), range.upper(), range.upper() * (open ? BEYOND : 1)}) {
        double[] trial = best.clone();
        trial[k] = value;
        best = variance(trial) < variance(best) ? trial : best;
      }
    }
    return best;
  }

  private double variance(double[] shape) {
    try {
      double variance = Clocks.cumulant(clockAt(shape).clock(), 2);
      return variance >= 0 ? variance : Double.POSITIVE_INFINITY;
    } catch (InvalidInputException outsideTheFamily) {
      return Double.POSITIVE_INFINITY;
    }
  }

  private NamedClock clockAt(double[] shape) {
    return NamedClock.normalized(task.family(), task.family().fromShape(shape));
  }
}
