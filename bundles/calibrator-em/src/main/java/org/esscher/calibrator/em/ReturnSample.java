package org.esscher.calibrator.em;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.esscher.api.Matrix;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.law.JointLaw;
import org.esscher.law.Whitened;
import org.esscher.numerics.Cholesky;
import org.esscher.numerics.Rows;
import org.esscher.spi.Workers;
import org.jspecify.annotations.Nullable;

/** A window of returns, laid out for EM's two passes over it. */
final class ReturnSample {

  /** A smaller gap in Jensen's inequality is the E-step's rounding. */
  private static final double LEAST_GAP = 1e-9;

  private final double[][] byAsset;

  /** Centred on the means, which keeps the sums of squares from cancelling. */
  private final double[][] byDay;

  private final Vector means;
  private final Workers workers;
  private @Nullable MixtureParameters gaussian;

  ReturnSample(Snapshot data, Workers workers) {
    this.workers = workers;
    byAsset =
        IntStream.range(0, data.assets().size())
            .mapToObj(j -> data.returns().column(j).toArray())
            .toArray(double[][]::new);
    means = data.meanReturns();
    byDay = data.returns().toArray();
    double[] centre = means.toArray();
    for (double[] day : byDay) {
      Rows.add(day, -1, centre);
    }
  }

  int days() {
    return byDay.length;
  }

  Whitened whiten(MixtureParameters mixture, Cholesky dispersion) {
    return Whitened.of(byAsset, mixture.mu(), mixture.theta(), dispersion, workers);
  }

  /** Returns the normal fit. */
  MixtureParameters gaussian() {
    if (gaussian == null) {
      double[] ones = new double[days()];
      Arrays.fill(ones, 1);
      gaussian = maximize(ones, ones);
    }
    return gaussian;
  }

  /**
   * Returns the normal fit, with a share of the deviation in the most skewed direction handed to a
   * clock.
   */
  MixtureParameters skewed(double share, double clockDeviation) {
    Matrix covariance = gaussian().dispersion();
    Cholesky factor = JointLaw.factor(covariance);
    Vector lean =
        Vector.of(weightedSum(Vector.of(days(), whiten(gaussian(), factor)::distance).toArray()));
    double length = Math.sqrt(lean.dot(factor.solve(lean)));
    Vector part = Vector.of(lean.size(), j -> length > 0 ? share * lean.get(j) / length : 0);
    return new MixtureParameters(
        Vector.of(part.size(), j -> means.get(j) - part.get(j) / clockDeviation),
        Vector.of(part.size(), j -> part.get(j) / clockDeviation),
        Matrix.of(
            part.size(), part.size(), (i, j) -> covariance.get(i, j) - part.get(i) * part.get(j)));
  }

  /**
   * Returns the log-likelihood that a Newton step in the drifts and skews promises. The curvature
   * is the outer product of the scores, averaged over the directions in which the Brownian motion
   * is standard.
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
    return determinant <= LEAST_GAP * drifts * skews
        ? 0
        : n
            * (skews * solved.dot(byDrift)
                - 2 * mixed * solved.dot(bySkew)
                + drifts * bySkew.dot(factor.solve(bySkew)))
            / determinant
            / 2;
  }

  private double[] weightedSum(double[] weights) {
    double[] sum = new double[means.size()];
    Rows.addAll(sum, sum.length, weights, byDay, 0, days());
    return sum;
  }

  /** The M-step, given {@code E[S | y]} and {@code E[1/S | y]} for each day. */
  MixtureParameters maximize(double[] times, double[] inverseTimes) {
    int n = means.size();
    double time = Vector.of(times).sum() / days();
    double inverseTime = Vector.of(inverseTimes).sum() / days();
    double[] weighted = weightedSum(inverseTimes);
    // Jensen's gap closes only for a constant clock, whose skew cannot be told from its drift.
    double gap = time * inverseTime - 1;
    Vector theta = Vector.of(n, j -> gap > LEAST_GAP ? -weighted[j] / days() / gap : 0);
    List<double[]> squares = workers.map(n, i -> weightedProducts(i, inverseTimes));
    return new MixtureParameters(
        Vector.of(n, j -> means.get(j) - time * theta.get(j)),
        theta,
        Matrix.of(
            n,
            n,
            (i, j) ->
                squares.get(Math.max(i, j))[Math.min(i, j)] / days()
                    - time * gap * (theta.get(i) * theta.get(j))));
  }

  private double[] weightedProducts(int asset, double[] weights) {
    double[] factors = new double[days()];
    double mean = means.get(asset);
    double[] series = byAsset[asset];
    for (int day = 0; day < factors.length; day++) {
      factors[day] = weights[day] * (series[day] - mean);
    }
    double[] sums = new double[asset + 1];
    Rows.addAll(sums, asset + 1, factors, byDay, 0, days());
    return sums;
  }
}
