package org.esscher.numerics;

import java.util.stream.IntStream;
import org.esscher.api.Matrix;
import org.esscher.api.Vector;

/**
 * The mean squared standardised return of each day, over the assets that have one, by which a
 * filter bridges the days that an asset lacks. It ignores correlations, and so is not the
 * Mahalanobis distance of the same name.
 */
public final class Turbulence {
  private final double[] meanSquares;

  /** Takes a row of returns for each day, in which a missing one is NaN. */
  public Turbulence(Matrix returns) {
    double[] sums = new double[returns.rows()];
    int[] counts = new int[sums.length];
    for (int j = 0; j < returns.columns(); j++) {
      Vector own = returns.column(j);
      Vector known = own.known();
      double usual = known.dot(known) / known.size();
      for (int day = 0; day < sums.length; day++) {
        if (usual > 0 && !Double.isNaN(own.get(day))) {
          sums[day] += own.get(day) * own.get(day) / usual;
          counts[day]++;
        }
      }
    }
    meanSquares =
        Vector.of(sums.length, day -> counts[day] == 0 ? 1 : sums[day] / counts[day]).toArray();
  }

  /**
   * Returns the square that an asset's return could be expected to have on each day, over its mean
   * square on its own days.
   */
  public Vector expectedFor(Vector returns) {
    IntStream known =
        IntStream.range(0, meanSquares.length).filter(day -> !Double.isNaN(returns.get(day)));
    double usual = known.mapToDouble(day -> meanSquares[day]).average().orElse(0);
    return Vector.of(meanSquares.length, day -> usual > 0 ? meanSquares[day] / usual : 1);
  }
}
