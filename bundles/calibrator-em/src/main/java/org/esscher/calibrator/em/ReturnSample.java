package org.esscher.calibrator.em;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Matrix;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Remark;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.law.JointLaw;
import org.esscher.law.Ragged;
import org.esscher.law.Whitened;
import org.esscher.numerics.Cholesky;
import org.esscher.numerics.Products;
import org.esscher.numerics.Rows;
import org.esscher.spi.Workers;
import org.jspecify.annotations.Nullable;

/** A window of returns, laid out for EM's two passes over it. */
final class ReturnSample {

  /** A smaller gap in Jensen's inequality is the E-step's rounding. */
  static final double LEAST_GAP = 1e-9;

  /** A normal fit whose log-likelihood gains less in a step has converged. */
  private static final double NORMAL_TOLERANCE = 1e-4;

  private static final int MOST_NORMAL_STEPS = 500;

  private final Ragged layout;

  /**
   * Centred on the means, which keeps the sums of squares from cancelling. A missing return is 0
   * here, which serves only to find starts.
   */
  private final double[][] byDay;

  private final Vector means;
  private final Workers workers;
  private final Optional<Regressions> regressions;
  private @Nullable MixtureParameters start;
  private @Nullable MixtureParameters gaussian;

  ReturnSample(Snapshot data, Workers workers) {
    this.workers = workers;
    layout = Ragged.of(data.returns());
    means = data.meanReturns();
    byDay = data.returns().toArray();
    double[] centre = means.toArray();
    for (double[] day : byDay) {
      for (int j = 0; j < day.length; j++) {
        day[j] = Double.isNaN(day[j]) ? 0 : day[j] - centre[j];
      }
    }
    regressions =
        data.isComplete()
            ? Optional.empty()
            : Optional.of(new Regressions(data, layout, byDay, workers));
  }

  int days() {
    return byDay.length;
  }

  boolean isComplete() {
    return regressions.isEmpty();
  }

  List<Remark> notes() {
    return regressions.map(Regressions::notes).orElse(List.of());
  }

  List<Ragged.Part> whiten(MixtureParameters mixture) {
    try {
      return layout.whiten(mixture.mu(), mixture.theta(), mixture.dispersion(), workers);
    } catch (InvalidInputException singular) {
      throw new NoSolutionException(
          "EM left no variance to the Brownian motion in some direction. Use another model, or a longer window.",
          singular);
    }
  }

  /** Returns a start for EM: the normal fit, or with missing returns the first step towards it. */
  MixtureParameters start() {
    if (start == null) {
      start = normalStep(isComplete() ? List.of() : whiten(independent()));
    }
    return start;
  }

  private MixtureParameters independent() {
    int n = means.size();
    IntToDoubleFunction variance =
        j -> Arrays.stream(byDay).mapToDouble(day -> day[j] * day[j]).average().orElseThrow();
    Matrix diagonal = Matrix.of(n, n, (i, j) -> i == j ? variance.applyAsDouble(j) : 0);
    return new MixtureParameters(means, Vector.of(new double[n]), diagonal);
  }

  private MixtureParameters normalStep(List<Ragged.Part> parts) {
    double[] ones = Vector.of(days(), day -> 1).toArray();
    return maximize(parts, 1, ones, ones);
  }

  /** Returns the normal fit. */
  MixtureParameters gaussian() {
    if (gaussian == null) {
      MixtureParameters fit = start();
      double reached = Double.NEGATIVE_INFINITY;
      for (int step = 0; !isComplete() && step < MOST_NORMAL_STEPS; step++) {
        List<Ragged.Part> parts = whiten(fit);
        if (normalLikelihood(parts) - reached < NORMAL_TOLERANCE) {
          break;
        }
        reached = normalLikelihood(parts);
        fit = normalStep(parts);
      }
      gaussian = fit;
    }
    return gaussian;
  }

  double gaussianLikelihood() {
    if (!isComplete()) {
      return normalLikelihood(whiten(gaussian()));
    }
    double logDeterminant = JointLaw.factor(gaussian().dispersion()).logDeterminant();
    return -days() * (means.size() * (1 + Math.log(2 * Math.PI)) + logDeterminant) / 2;
  }

  /** Returns the log-likelihood of returns that were whitened under a normal law. */
  private static double normalLikelihood(List<Ragged.Part> parts) {
    return parts.stream()
        .map(Ragged.Part::whitened)
        .mapToDouble(
            own -> Vector.of(own.days(), day -> own.logFactor(day) - own.distance(day) / 2).sum())
        .sum();
  }

  /**
   * Returns the normal fit, with a share of the deviation in the most skewed direction handed to a
   * clock.
   */
  MixtureParameters skewed(double share, double clockDeviation) {
    Matrix covariance = gaussian().dispersion();
    Cholesky factor = JointLaw.factor(covariance);
    double[] distances = new double[days()];
    for (Ragged.Part part : whiten(gaussian())) {
      for (int k = 0; k < part.whitened().days(); k++) {
        distances[part.day(k)] = part.whitened().distance(k);
      }
    }
    Vector lean = Vector.of(weightedSum(distances));
    double length = Math.sqrt(lean.dot(factor.solve(lean)));
    int n = means.size();
    Vector skew = Vector.of(n, j -> length > 0 ? share * lean.get(j) / length : 0);
    return new MixtureParameters(
        Vector.of(n, j -> means.get(j) - skew.get(j) / clockDeviation),
        Vector.of(n, j -> skew.get(j) / clockDeviation),
        Matrix.of(n, n, (i, j) -> covariance.get(i, j) - skew.get(i) * skew.get(j)));
  }

  /**
   * Returns the log-likelihood that a Newton step in the drifts and skews promises. The curvature
   * is the outer product of the scores, averaged over the directions in which the Brownian motion
   * is standard. No return may be missing.
   */
  double promised(MixtureParameters mixture, Whitened unscaled, ClockLikelihood.Evaluation clock) {
    int n = means.size();
    double[] times = clock.times();
    double[] weights = clock.inverseTimes();
    Cholesky factor = JointLaw.factor(mixture.dispersion());
    Vector offset = Vector.of(n, j -> means.get(j) - mixture.mu().get(j));
    Vector direction = factor.solve(mixture.theta());
    double[] along = direction.toArray();
    double skew = direction.dot(mixture.theta());
    double shift = direction.dot(offset);
    double drifts = 0;
    double mixed = 0;
    double skews = 0;
    for (int day = 0; day < days(); day++) {
      double distance = unscaled.distance(day) / clock.factor();
      double alignment = Rows.dot(along, byDay[day]) + shift;
      drifts += weights[day] * (weights[day] * distance - 2 * alignment) + skew;
      mixed +=
          weights[day] * distance - (1 + weights[day] * times[day]) * alignment + times[day] * skew;
      skews += distance + times[day] * (times[day] * skew - 2 * alignment);
    }
    double[] weighted = weightedSum(weights);
    double weight = Vector.of(weights).sum();
    double time = Vector.of(times).sum();
    Vector byDrift =
        Vector.of(n, j -> weighted[j] + weight * offset.get(j) - days() * mixture.theta().get(j));
    Vector bySkew = Vector.of(n, j -> days() * offset.get(j) - time * mixture.theta().get(j));
    double determinant = drifts * skews - mixed * mixed;
    Vector solved = factor.solve(byDrift);
    double form =
        skews * solved.dot(byDrift)
            - 2 * mixed * solved.dot(bySkew)
            + drifts * bySkew.dot(factor.solve(bySkew));
    return determinant <= LEAST_GAP * drifts * skews ? 0 : n * form / determinant / 2;
  }

  private double[] weightedSum(double[] weights) {
    double[] sum = new double[means.size()];
    Rows.addAll(sum, sum.length, weights, byDay, 0, days());
    return sum;
  }

  /**
   * The M-step, given the returns as they were whitened, the factor that has since been put on
   * {@code Sigma} and {@code theta}, and {@code E[S | y]} and {@code E[1/S | y]} for each day.
   */
  MixtureParameters maximize(
      List<Ragged.Part> parts, double factor, double[] times, double[] inverseTimes) {
    return regressions
        .map(known -> known.maximize(parts, factor, times, inverseTimes))
        .orElseGet(() -> maximize(times, inverseTimes));
  }

  /** The same where no return is missing. */
  MixtureParameters maximize(double[] times, double[] inverseTimes) {
    int n = means.size();
    double time = Vector.of(times).sum() / days();
    double inverseTime = Vector.of(inverseTimes).sum() / days();
    double[] weighted = weightedSum(inverseTimes);
    // Jensen's gap closes only for a constant clock, whose skew cannot be told from its drift.
    double gap = time * inverseTime - 1;
    Vector theta = Vector.of(n, j -> gap > LEAST_GAP ? -weighted[j] / days() / gap : 0);
    Matrix squares = Products.gram(byDay, inverseTimes, workers);
    Vector mu = Vector.of(n, j -> means.get(j) - time * theta.get(j));
    Matrix.Entry dispersion =
        (i, j) -> squares.get(i, j) / days() - time * gap * (theta.get(i) * theta.get(j));
    return new MixtureParameters(mu, theta, Matrix.of(n, n, dispersion));
  }
}
