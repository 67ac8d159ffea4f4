package org.esscher.filter.dynamic;

import java.util.Arrays;
import java.util.List;
import org.esscher.api.Matrix;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.numerics.Cholesky;
import org.esscher.numerics.FastExp;
import org.esscher.numerics.Rows;
import org.esscher.spi.Workers;

/**
 * Each asset's log-variance as its long-run level plus a linear function of its own two features
 * and of their means over the assets. All assets share the five coefficients, which maximise
 * Student's likelihood under a unit normal prior.
 */
final class VarianceForecast {
  /** The prior's centre: typical coefficients of 1, size, falls, mean size and mean falls. */
  private static final Vector USUAL = Vector.of(0.12, 0.6, 0.1, -0.6, 0.75);

  private static final int TERMS = 5;

  /** The problem is convex, and takes about four steps. */
  private static final int MOST_STEPS = 50;

  /** Newton's method squares the error, so after a step this small it is near 1e-8. */
  private static final double LAST_STEP = 1e-4;

  /** Far from the optimum the curvature vanishes, and a whole step would overshoot. */
  private static final double LONGEST_STEP = 0.5;

  private final List<Features> assets;
  private final double[] meanSize;
  private final double[] meanFalls;
  private final int first;
  private final double freedom;
  private final Vector coefficients;

  /** Fits the returns from a first row on. */
  VarianceForecast(List<Features> assets, int first, double freedom, Workers workers) {
    this.assets = assets;
    this.first = first;
    this.freedom = freedom;
    meanSize = new double[assets.get(0).size().length];
    meanFalls = new double[meanSize.length];
    int[] listed = new int[meanSize.length];
    assets.forEach(asset -> listed[asset.listed()]++);
    Arrays.parallelPrefix(listed, Integer::sum);
    for (Features asset : assets) {
      for (int row = asset.listed(); row < listed.length; row++) {
        meanSize[row] += 1.0 / listed[row] * asset.size()[row];
        meanFalls[row] += 1.0 / listed[row] * asset.falls()[row];
      }
    }
    coefficients = fitted(workers);
  }

  /** Returns the variance that was expected for a row; one past the last is tomorrow. */
  double variance(int asset, int row) {
    return assets.get(asset).level()[row]
        * FastExp.exp(excess(coefficients, assets.get(asset), row));
  }

  private double excess(Vector b, Features asset, int row) {
    return b.get(0)
        + b.get(1) * asset.size()[row]
        + b.get(2) * asset.falls()[row]
        + b.get(3) * meanSize[row]
        + b.get(4) * meanFalls[row];
  }

  private Vector fitted(Workers workers) {
    Vector b = USUAL;
    for (int count = 0; count < MOST_STEPS; count++) {
      Vector at = b;
      double[] sums = new double[TERMS * (TERMS + 1)];
      workers
          .map(assets.size(), j -> slopes(at, assets.get(j)))
          .forEach(part -> Rows.add(sums, 1, part));
      Matrix.Entry hessian =
          (i, k) -> sums[TERMS * (1 + Math.max(i, k)) + Math.min(i, k)] + (i == k ? 1 : 0);
      Vector step =
          Cholesky.of(Matrix.of(TERMS, TERMS, hessian))
              .orElseThrow(VarianceForecast::unsettled)
              .solve(Vector.of(TERMS, i -> sums[i] + at.get(i) - USUAL.get(i)));
      double length = Arrays.stream(step.toArray()).map(Math::abs).max().orElseThrow();
      b = Vector.of(TERMS, i -> at.get(i) - step.get(i) * Math.min(1, LONGEST_STEP / length));
      if (length < LAST_STEP) {
        return b;
      }
    }
    throw unsettled();
  }

  /**
   * Returns the gradient of one asset's negative log-likelihood, and then its Hessian's lower rows.
   */
  private double[] slopes(Vector b, Features asset) {
    double[] sums = new double[TERMS * (TERMS + 1)];
    double[] x = {1, 0, 0, 0, 0};
    for (int row = first; row < asset.moves().length; row++) {
      double move = asset.moves()[row];
      double u = move * move / asset.level()[row] * FastExp.exp(-excess(b, asset, row));
      if (!Double.isNaN(u)) {
        double share = u / (freedom - 2 + u);
        double pull = (freedom + 1) / 2 * share;
        x[1] = asset.size()[row];
        x[2] = asset.falls()[row];
        x[3] = meanSize[row];
        x[4] = meanFalls[row];
        for (int i = 0; i < TERMS; i++) {
          sums[i] += (0.5 - pull) * x[i];
          double bend = pull * (1 - share) * x[i];
          for (int k = 0; k <= i; k++) {
            sums[TERMS * (1 + i) + k] += bend * x[k];
          }
        }
      }
    }
    return sums;
  }

  private static NoSolutionException unsettled() {
    return new NoSolutionException(
        "The forecast of the volatilities did not converge. Check the prices, or take another filter.");
  }
}
