package org.esscher.numerics;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.esscher.api.Matrix;
import org.esscher.api.Vector;

/** The factor {@code L L'} of a positive definite matrix. */
public final class Cholesky {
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
