package org.esscher.numerics;

import java.util.stream.IntStream;
import org.esscher.api.Matrix;
import org.esscher.api.Vector;

/**
 * How stormy the market was on each day, by which a filter bridges the days that an asset lacks.
 */
public final class Turbulence {
  private final double[] storms;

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
    storms =
        Vector.of(sums.length, day -> counts[day] == 0 ? 1 : sums[day] / counts[day]).toArray();
  }

  /**
   * Returns the square that an asset's return could be expected to have on each day, over its mean
   * square on its own days.
   */
  public Vector expectedFor(Vector returns) {
    double usual =
        IntStream.range(0, storms.length)
            .filter(day -> !Double.isNaN(returns.get(day)))
            .mapToDouble(day -> storms[day])
            .average()
            .orElse(0);
    return Vector.of(storms.length, day -> usual > 0 ? storms[day] / usual : 1);
  }
}
