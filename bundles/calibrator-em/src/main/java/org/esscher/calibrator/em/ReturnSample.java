package org.esscher.calibrator.em;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.esscher.api.Matrix;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.law.Whitened;
import org.esscher.numerics.Cholesky;
import org.esscher.numerics.Rows;
import org.esscher.spi.Workers;

/** A window of returns, laid out for EM's two passes over it. */
final class ReturnSample {

  /** A smaller gap in Jensen's inequality is the E-step's rounding. */
  private static final double LEAST_GAP = 1e-9;

  private final double[][] byAsset;

  /** Centred on the means, which keeps the sums of squares from cancelling. */
  private final double[][] byDay;

  private final Vector means;
  private final Workers workers;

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
    double[] ones = new double[days()];
    Arrays.fill(ones, 1);
    return maximize(ones, ones);
  }

  /** The M-step, given {@code E[S | y]} and {@code E[1/S | y]} for each day. */
  MixtureParameters maximize(double[] times, double[] inverseTimes) {
    int n = means.size();
    double time = Vector.of(times).sum() / days();
    double inverseTime = Vector.of(inverseTimes).sum() / days();
    double[] weighted = new double[n];
    Rows.addAll(weighted, n, inverseTimes, byDay, 0, days());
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
