package org.esscher.filter.dynamic;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.esscher.api.Matrix;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.numerics.Cholesky;
import org.esscher.numerics.Rows;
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

  /** Days are handled in runs that stay in the processor's cache. */
  private static final int RUN = 256;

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
    return product(product(roots.get(1), roots.get(0)), byAsset);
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
    double[][] lower = new double[assets][];
    double[][] factors = new double[assets][days];
    workers.forEach(
        assets,
        i -> {
          lower[i] = new double[i + 1];
          for (int day = 0; day < days; day++) {
            factors[i][day] = weights[day] * byAsset[i][day];
          }
        });
    for (int start = 0; start < days; start += RUN) {
      int from = start;
      workers.forEach(
          assets,
          i -> Rows.addAll(lower[i], i + 1, factors[i], byDay, from, Math.min(days, from + RUN)));
    }
    return Matrix.of(
        assets, assets, (i, j) -> lower[Math.max(i, j)][Math.min(i, j)] + (i == j ? RIDGE : 0));
  }

  /** Returns each day's squared Mahalanobis distance from 0. */
  private double[] distances(Matrix scatter) {
    Cholesky factor = Cholesky.of(scatter).orElseThrow(RecentCorrelations::singular);
    double[] distances = new double[days];
    workers.forEach(
        (days + RUN - 1) / RUN,
        run -> {
          int from = run * RUN;
          int count = Math.min(RUN, days - from);
          double[][] solved = new double[assets][];
          double[] factors = new double[assets];
          for (int i = 0; i < assets; i++) {
            double[] row = Arrays.copyOfRange(byAsset[i], from, from + count);
            for (int j = 0; j < i; j++) {
              factors[j] = -factor.get(i, j);
            }
            Rows.addAll(row, count, factors, solved, 0, i);
            double inverse = 1 / factor.get(i, i);
            for (int day = 0; day < count; day++) {
              row[day] *= inverse;
              distances[from + day] += row[day] * row[day];
            }
            solved[i] = row;
          }
        });
    return distances;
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
    return product(scaled, vectors);
  }

  private double[][] product(double[][] left, double[][] right) {
    double[][] product = new double[assets][right[0].length];
    int rows = Math.max(4, RUN * RUN / right[0].length / 4 * 4);
    for (int start = 0; start < assets; start += rows) {
      int from = start;
      workers.forEach(
          assets,
          i ->
              Rows.addAll(
                  product[i],
                  product[i].length,
                  left[i],
                  right,
                  from,
                  Math.min(assets, from + rows)));
    }
    return product;
  }

  private static NoSolutionException singular() {
    return new NoSolutionException(
        "The shocks' correlations could not be factored. Leave out assets that the others replicate, or take another filter.");
  }
}
