package org.esscher.numerics;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.esscher.api.Matrix;
import org.esscher.api.Vector;

/** The factor {@code L L'} of a positive definite matrix. */
public final class Cholesky {
  /** From this size on, loops that the JIT vectorises beat EJML's, by up to five times. */
  private static final int LARGE = 100;

  private final double[] lower;
  private final int size;

  private Cholesky(double[] lower, int size) {
    this.lower = lower;
    this.size = size;
  }

  /** Factors a symmetric matrix, or returns nothing if it is not positive definite. */
  public static Optional<Cholesky> of(Matrix matrix) {
    int size = matrix.rows();
    double[] flat = new double[size * size];
    for (int i = 0; i < size; i++) {
      System.arraycopy(matrix.row(i).toArray(), 0, flat, i * size, size);
    }
    return overwriting(flat, size);
  }

  /** Factors a symmetric matrix that is stored by rows, and takes over its array. */
  public static Optional<Cholesky> overwriting(double[] flat, int size) {
    if (size >= LARGE) {
      return byRows(flat, size);
    }
    if (size > 0
        && !new CholeskyDecompositionInner_DDRM(true)
            .decompose(DMatrixRMaj.wrap(size, size, flat))) {
      return Optional.empty();
    }
    // EJML lets NaN through; it reaches the last pivot from anywhere.
    return size == 0 || flat[size * size - 1] > 0
        ? Optional.of(new Cholesky(flat, size))
        : Optional.empty();
  }

  /** Works out {@code L'} row by row, from the lower triangle. */
  private static Optional<Cholesky> byRows(double[] flat, int size) {
    double[][] upper = new double[size][size];
    double[] factors = new double[size];
    for (int i = 0; i < size; i++) {
      double[] row = upper[i];
      for (int j = 0; j < size; j++) {
        if (j < i) {
          factors[j] = -flat[i * size + j];
        } else {
          row[j] = flat[j * size + i];
        }
      }
      Rows.addAll(row, i, size, factors, upper, 0, i);
      if (!(row[i] > 0)) {
        return Optional.empty();
      }
      double pivot = Math.sqrt(row[i]);
      for (int j = i; j < size; j++) {
        row[j] /= pivot;
        flat[i * size + j] = 0;
        flat[j * size + i] = row[j];
      }
    }
    return Optional.of(new Cholesky(flat, size));
  }

  /** Returns the factor of the matrix's first rows and columns. */
  public Cholesky leading(int count) {
    if (count == size) {
      return this;
    }
    double[] part = new double[count * count];
    for (int i = 0; i < count; i++) {
      System.arraycopy(lower, i * size, part, i * count, i + 1);
    }
    return new Cholesky(part, count);
  }

  /** Returns an entry of {@code L}. */
  public double get(int row, int column) {
    return lower[row * size + column];
  }

  /** Returns the log determinant of the matrix. */
  public double logDeterminant() {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += 2 * Math.log(get(i, i));
    }
    return sum;
  }

  /** Replaces {@code b} by {@code L^-1 b}, and returns it. */
  public double[] whiten(double[] b) {
    TriangularSolver_DDRM.solveL(lower, b, size);
    return b;
  }

  /** Replaces {@code b} by the solution of {@code L L' x = b}, and returns it. */
  public double[] solve(double[] b) {
    TriangularSolver_DDRM.solveTranL(lower, whiten(b), size);
    return b;
  }

  /** Returns the solution of {@code L L' x = b}. */
  public Vector solve(Vector b) {
    return Vector.of(solve(b.toArray()));
  }

  /** Returns {@code L z}. */
  public double[] colour(double[] z) {
    double[] product = new double[size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        product[i] += get(i, j) * z[j];
      }
    }
    return product;
  }
}
