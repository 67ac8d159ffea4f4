package org.esscher.numerics;

/**
 * Loops over long rows of numbers, shaped so that the JIT vectorises them. EJML's products and
 * triangular solves are scalar on Java 17, and these two are most of an EM iteration.
 */
public final class Rows {
  private Rows() {}

  /** Returns the inner product. */
  public static double dot(double[] a, double[] b) {
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i + 1 < a.length; i += 2) {
      even += a[i] * b[i];
      odd += a[i + 1] * b[i + 1];
    }
    return even + odd + (i < a.length ? a[i] * b[i] : 0);
  }

  /** Adds {@code factor row} to {@code sum}. */
  public static void add(double[] sum, double factor, double[] row) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * row[i];
    }
  }

  /**
   * Adds {@code factors[k] rows[k]} to the first {@code length} entries of {@code sum}, for {@code
   * k} in {@code [from, to)}.
   */
  public static void addAll(
      double[] sum, int length, double[] factors, double[][] rows, int from, int to) {
    addAll(sum, 0, length, factors, rows, from, to);
  }

  /** Does the same for the entries from {@code start} on. */
  static void addAll(
      double[] sum, int start, int length, double[] factors, double[][] rows, int from, int to) {
    int k = from;
    for (; k + 4 <= to; k += 4) {
      addFour(
          sum,
          start,
          length,
          factors[k],
          rows[k],
          factors[k + 1],
          rows[k + 1],
          factors[k + 2],
          rows[k + 2],
          factors[k + 3],
          rows[k + 3]);
    }
    for (; k < to; k++) {
      double factor = factors[k];
      double[] row = rows[k];
      for (int i = start; i < length; i++) {
        sum[i] += factor * row[i];
      }
    }
  }

  private static void addFour(
      double[] sum,
      int start,
      int length,
      double a,
      double[] w,
      double b,
      double[] x,
      double c,
      double[] y,
      double d,
      double[] z) {
    for (int i = start; i < length; i++) {
      sum[i] += (a * w[i] + b * x[i]) + (c * y[i] + d * z[i]);
    }
  }
}
