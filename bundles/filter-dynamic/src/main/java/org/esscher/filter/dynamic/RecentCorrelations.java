package org.esscher.filter.dynamic;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.esscher.api.Matrix;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.law.Whitened;
import org.esscher.numerics.Cholesky;
import org.esscher.numerics.Products;
import org.esscher.spi.Workers;

/**
 * One linear map, which takes the shocks' correlations to a blend of the window's and two recent
 * ones. Student's weights keep one wild day from setting them.
 */
final class RecentCorrelations {
  /** The weights hardly move after so many rounds. */
  private static final int ROUNDS = 5;

  /** Shocks have variances near 1, so this matters only for assets that replicate each other. */
  private static final double RIDGE = 1e-9;

  private final double[][] byAsset;
  private final double[][] byDay;
  private final Workers workers;
  private final int assets;
  private final int days;

  private RecentCorrelations(double[][] byAsset, Workers workers) {
    this.byAsset = byAsset;
    this.workers = workers;
    assets = byAsset.length;
    days = byAsset[0].length;
    byDay = new double[days][assets];
    for (int j = 0; j < assets; j++) {
      for (int day = 0; day < days; day++) {
        byDay[day][j] = byAsset[j][day];
      }
    }
  }

  /** Maps centred shocks, which have a row for each asset. */
  static double[][] applyTo(double[][] shocks, Constants constants, Workers workers) {
    return new RecentCorrelations(shocks, workers).mapped(constants);
  }

  private double[][] mapped(Constants constants) {
    double freedom = constants.number("freedom");
    double[] weights = new double[days];
    Arrays.fill(weights, 1);
    Matrix scatter = mean(weights);
    for (int round = 0; round < ROUNDS; round++) {
      double[] distances = distances(scatter);
      Arrays.setAll(weights, day -> (freedom + assets) / (freedom + distances[day]));
      scatter = mean(weights);
    }
    List<Matrix> both = List.of(scatter, blend(scatter, weights, constants));
    List<double[][]> roots = workers.map(2, k -> root(both.get(k), k == 0));
    return Products.times(Products.times(roots.get(1), roots.get(0), workers), byAsset, workers);
  }

  /** Returns the blend, with the window's own diagonal. */
  private Matrix blend(Matrix scatter, double[] weights, Constants constants) {
    double[] recent = new double[days];
    double rest = 1;
    for (String speed : List.of("fast", "slow")) {
      double decay = constants.decay(speed + "-decay");
      double weight = constants.number(speed + "-share") * (1 - decay);
      for (int day = days - 1; day >= 0; day--, weight *= decay) {
        recent[day] += weight * weights[day];
      }
      rest -= constants.number(speed + "-share");
    }
    double old = rest;
    Matrix fresh = sum(recent);
    Vector scale =
        Vector.of(
            assets,
            j -> Math.sqrt(scatter.get(j, j) / (fresh.get(j, j) + old * scatter.get(j, j))));
    return Matrix.of(
        assets,
        assets,
        (i, j) -> (fresh.get(i, j) + old * scatter.get(i, j)) * (scale.get(i) * scale.get(j)));
  }

  private Matrix mean(double[] weights) {
    double total = Vector.of(weights).sum();
    return sum(Arrays.stream(weights).map(each -> each / total).toArray());
  }

  /** Returns the weighted sum of each day's outer product. */
  private Matrix sum(double[] weights) {
    Matrix sums = Products.gram(byDay, weights, workers);
    return Matrix.of(assets, assets, (i, j) -> sums.get(i, j) + (i == j ? RIDGE : 0));
  }

  /** Returns each day's squared Mahalanobis distance from 0. */
  private double[] distances(Matrix scatter) {
    Vector zero = Vector.of(new double[assets]);
    Cholesky factor = Cholesky.of(scatter).orElseThrow(RecentCorrelations::singular);
    return Vector.of(days, Whitened.of(byAsset, zero, zero, factor, workers)::distance).toArray();
  }

  /**
   * Returns the symmetric square root or its inverse, which unlike Cholesky's ignore the assets'
   * order.
   */
  private double[][] root(Matrix matrix, boolean inverse) {
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(assets, true, true);
    if (!eigen.decompose(new DMatrixRMaj(matrix.toArray()))) {
      throw singular();
    }
    double[][] vectors = new double[assets][];
    double[][] scaled = new double[assets][assets];
    for (int k = 0; k < assets; k++) {
      vectors[k] = eigen.getEigenVector(k).getData();
      double power =
          Math.pow(Math.max(RIDGE, eigen.getEigenvalue(k).getReal()), inverse ? -0.5 : 0.5);
      for (int i = 0; i < assets; i++) {
        scaled[i][k] = power * vectors[k][i];
      }
    }
    return Products.times(scaled, vectors, workers);
  }

  private static NoSolutionException singular() {
    return new NoSolutionException(
        "The shocks' correlations could not be factored. Leave out assets that the others replicate, or take another filter.");
  }
}
