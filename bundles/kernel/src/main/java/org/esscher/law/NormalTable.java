package org.esscher.law;

import org.esscher.numerics.Normal;

/**
 * The standard normal distribution from a table, for inner loops. The absolute error is below 1e-10
 * in the distribution function.
 */
final class NormalTable {

  /** Cells this narrow keep the cubics within the stated error. */
  private static final int PER_UNIT = 64;

  /** Beyond this many deviations a tail holds less than 1e-15. */
  private static final int REACH = 8;

  private static final int CELLS = 2 * REACH * PER_UNIT;

  /** Four coefficients of Hermite's cubic for each cell. */
  private static final double[] CUBICS = cubics();

  private NormalTable() {}

  /** Returns the distribution function. */
  static double cdf(double z) {
    double position = (z + REACH) * PER_UNIT;
    if (!(position > 0 && position < CELLS)) {
      return z > 0 ? 1 : 0;
    }
    int cell = (int) position;
    double t = position - cell;
    return CUBICS[4 * cell]
        + t * (CUBICS[4 * cell + 1] + t * (CUBICS[4 * cell + 2] + t * CUBICS[4 * cell + 3]));
  }

  /** Returns the density, to 2e-8. */
  static double density(double z) {
    double position = (z + REACH) * PER_UNIT;
    if (!(position > 0 && position < CELLS)) {
      return 0;
    }
    int cell = (int) position;
    double t = position - cell;
    return PER_UNIT
        * (CUBICS[4 * cell + 1] + t * (2 * CUBICS[4 * cell + 2] + 3 * t * CUBICS[4 * cell + 3]));
  }

  private static double[] cubics() {
    double[] cubics = new double[4 * CELLS];
    double value = Normal.cdf(-REACH);
    double slope = Normal.density(-REACH) / PER_UNIT;
    for (int cell = 0; cell < CELLS; cell++) {
      double z = (cell + 1.0) / PER_UNIT - REACH;
      double rise = Normal.cdf(z) - value;
      double nextSlope = Normal.density(z) / PER_UNIT;
      cubics[4 * cell] = value;
      cubics[4 * cell + 1] = slope;
      cubics[4 * cell + 2] = 3 * rise - 2 * slope - nextSlope;
      cubics[4 * cell + 3] = slope + nextSlope - 2 * rise;
      value += rise;
      slope = nextSlope;
    }
    return cubics;
  }
}
