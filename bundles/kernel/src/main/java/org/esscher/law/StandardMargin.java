package org.esscher.law;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The one-period law of {@code beta S + W(S)}, on a grid. Every asset's margin is this one, shifted
 * and scaled, so all assets share the grid.
 */
public final class StandardMargin {
  private final double[] weights;
  private final double[] roots;
  private final double[] inverseRoots;

  /** Takes the clock's law. */
  public StandardMargin(ClockGrid grid) {
    weights = new double[grid.size()];
    roots = new double[grid.size()];
    inverseRoots = new double[grid.size()];
    for (int k = 0; k < grid.size(); k++) {
      weights[k] = grid.weight(k);
      roots[k] = Math.sqrt(grid.time(k));
      inverseRoots[k] = 1 / roots[k];
    }
  }

  /** Returns the distribution function. */
  public double cdf(double x, double beta) {
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      sum += weights[k] * NormalTable.cdf(x * inverseRoots[k] - beta * roots[k]);
    }
    return sum;
  }

  /** Returns the distribution function with its derivatives. */
  public Slopes slopes(double x, double beta) {
    double cdf = 0;
    double density = 0;
    double byBeta = 0;
    for (int k = 0; k < weights.length; k++) {
      double z = x * inverseRoots[k] - beta * roots[k];
      double height = weights[k] * NormalTable.density(z);
      cdf += weights[k] * NormalTable.cdf(z);
      density += height * inverseRoots[k];
      byBeta -= height * roots[k];
    }
    return new Slopes(cdf, density, byBeta);
  }

  /**
   * Returns the Kolmogorov-Smirnov distance to a sample. Stretches that cannot hold the largest gap
   * are skipped, since both functions rise.
   *
   * @param sorted standardised returns, ascending
   */
  public double distance(double[] sorted, double beta) {
    return distance(sorted, x -> cdf(x, beta));
  }

  /** Returns the same for any distribution function. */
  public static double distance(double[] sorted, DoubleUnaryOperator cdf) {
    int n = sorted.length;
    double[] values = new double[n];
    double largest = 0;
    Deque<int[]> stretches = new ArrayDeque<>(List.of(new int[] {-1, n}));
    while (!stretches.isEmpty()) {
      int[] ends = stretches.removeFirst();
      double below = ends[0] < 0 ? 0 : values[ends[0]];
      double above = ends[1] == n ? 1 : values[ends[1]];
      if (ends[1] - ends[0] > 1
          && Math.max(above - (ends[0] + 1.0) / n, (double) ends[1] / n - below) > largest) {
        int middle = (ends[0] + ends[1]) / 2;
        values[middle] = cdf.applyAsDouble(sorted[middle]);
        largest = Math.max(largest, values[middle] - (double) middle / n);
        largest = Math.max(largest, (middle + 1.0) / n - values[middle]);
        stretches.addLast(new int[] {ends[0], middle});
        stretches.addLast(new int[] {middle, ends[1]});
      }
    }
    return largest;
  }

  /**
   * The distribution function at a point.
   *
   * @param cdf its value
   * @param density its derivative in {@code x}
   * @param byBeta its derivative in {@code beta}
   */
  public record Slopes(double cdf, double density, double byBeta) {}
}
