package org.esscher.numerics;

import org.esscher.api.Matrix;
import org.esscher.spi.Workers;

/**
 * Products of large matrices, in blocks that stay in the processor's cache. Results do not depend
 * on the threads.
 */
public final class Products {
  /** The numbers in a block of rows that is read again and again: 256 kB. */
  private static final int BLOCK = 32_768;

  /** The rows of the result in one task. */
  private static final int BAND = 16;

  private Products() {}

  /** Returns the sum of some rows' outer products with themselves, each times its weight. */
  public static Matrix gram(double[][] rows, double[] weights, Workers workers) {
    int n = rows[0].length;
    double[][] lower = new double[n][];
    int bands = (n + BAND - 1) / BAND;
    // The longest bands come first, so that the threads end together.
    workers.forEach(
        bands,
        band -> {
          int top = (bands - 1 - band) * BAND;
          int end = Math.min(n, top + BAND);
          int run = Math.max(4, BLOCK / end / 4 * 4);
          double[] factors = new double[rows.length];
          for (int i = top; i < end; i++) {
            lower[i] = new double[i + 1];
          }
          for (int from = 0; from < rows.length; from += run) {
            int to = Math.min(rows.length, from + run);
            for (int i = top; i < end; i++) {
              for (int k = from; k < to; k++) {
                factors[k] = weights[k] * rows[k][i];
              }
              Rows.addAll(lower[i], i + 1, factors, rows, from, to);
            }
          }
        });
    return Matrix.of(n, n, (i, j) -> lower[Math.max(i, j)][Math.min(i, j)]);
  }

  /** Returns the product of two matrices that are stored by rows. */
  public static double[][] times(double[][] left, double[][] right, Workers workers) {
    int length = right[0].length;
    double[][] product = new double[left.length][length];
    int run = Math.max(4, BLOCK / length / 4 * 4);
    workers.forEach(
        (left.length + BAND - 1) / BAND,
        band -> {
          for (int from = 0; from < right.length; from += run) {
            for (int i = band * BAND; i < Math.min(left.length, (band + 1) * BAND); i++) {
              Rows.addAll(
                  product[i], length, left[i], right, from, Math.min(right.length, from + run));
            }
          }
        });
    return product;
  }
}
