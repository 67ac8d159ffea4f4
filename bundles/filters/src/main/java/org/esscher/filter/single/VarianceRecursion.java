package org.esscher.filter.single;

/** {@code v' = 1 - alpha - beta + alpha r^2 + beta v}, in units of the window's variance. */
record VarianceRecursion(double alpha, double beta) {
  /**
   * The least variance, as a share of the window's. Without it, the first move after stale prices
   * would be enormous.
   */
  private static final double FLOOR = 0.01;

  /** Returns the variance that was expected for each day, and then tomorrow's. */
  double[] variances(double[] squares) {
    double[] variances = new double[squares.length + 1];
    variances[0] = 1;
    for (int day = 0; day < squares.length; day++) {
      variances[day + 1] =
          Math.max(FLOOR, 1 - alpha - beta + alpha * squares[day] + beta * variances[day]);
    }
    return variances;
  }
}
