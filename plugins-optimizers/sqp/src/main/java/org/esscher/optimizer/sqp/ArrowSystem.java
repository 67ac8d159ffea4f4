package org.esscher.optimizer.sqp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.esscher.numerics.Cholesky;
import org.esscher.numerics.Rows;

/**
 * Newton's equations for a {@link Subproblem}: block diagonal with a border for the shared
 * variables, plus one dense outer product for each constraint. Solving takes time in proportion to
 * the number of blocks.
 */
final class ArrowSystem {

  /** Keeps the matrix of constraints that repeat each other definite despite rounding. */
  private static final double DIAGONAL_LIFT = 1e-14;

  private final Subproblem model;
  private final int shared;
  private final int own;
  private final int width;

  /** Each block's matrix, by rows. Only the lower triangle is used. */
  private final double[][] matrices;

  private final List<double[]> constraints = new ArrayList<>();
  private final List<Double> compliances = new ArrayList<>();
  private double[] forces = new double[0];
  private double[][] solvedConstraints = new double[0][];
  private Cholesky border = Cholesky.overwriting(new double[0], 0).orElseThrow();
  private Cholesky capacitance = border;

  ArrowSystem(Subproblem model) {
    this.model = model;
    shared = model.blocks().shared();
    own = model.blocks().size();
    width = shared + own;
    matrices = new double[model.blocks().count()][width * width];
  }

  /** Starts again from the Hessians and a diagonal. */
  void reset(double[] diagonal) {
    constraints.clear();
    compliances.clear();
    for (int block = 0; block < matrices.length; block++) {
      double[][] hessian = model.hessians()[block];
      if (hessian.length == 0) {
        Arrays.fill(matrices[block], 0);
      }
      for (int i = 0; i < hessian.length; i++) {
        System.arraycopy(hessian[i], 0, matrices[block], i * width, width);
      }
      for (int i = block == 0 ? 0 : shared; i < width; i++) {
        matrices[block][i * width + i] += diagonal[model.blocks().index(block, i)];
      }
    }
  }

  /** Adds {@code weight (a - b) (a - b)'}. */
  void addOuter(int block, double weight, double[] a, double[] b) {
    if (block == Subproblem.GLOBAL) {
      double[] difference = a.clone();
      Rows.add(difference, -1, b);
      constraints.add(difference);
      compliances.add(1 / weight);
      return;
    }
    double[] matrix = matrices[block];
    for (int i = 0; i < width; i++) {
      double factor = weight * (a[i] - b[i]);
      for (int j = 0; j <= i; j++) {
        matrix[i * width + j] += factor * (a[j] - b[j]);
      }
    }
  }

  /** Factors the matrix, and tells whether it was positive definite. */
  boolean factor() {
    double[] schur = new double[shared * shared];
    for (double[] matrix : matrices) {
      if (!eliminateOwn(matrix)) {
        return false;
      }
      for (int i = 0; i < shared; i++) {
        for (int j = 0; j <= i; j++) {
          schur[i * shared + j] += matrix[i * width + j];
          schur[j * shared + i] = schur[i * shared + j];
        }
      }
    }
    Optional<Cholesky> factored = Cholesky.overwriting(schur, shared);
    if (factored.isEmpty()) {
      return false;
    }
    border = factored.get();
    int m = constraints.size();
    solvedConstraints =
        constraints.stream().map(row -> solveArrow(row.clone())).toArray(double[][]::new);
    double[] small = new double[m * m];
    for (int i = 0; i < m; i++) {
      for (int j = 0; j < m; j++) {
        small[i * m + j] = Rows.dot(constraints.get(i), solvedConstraints[j]);
      }
      small[i * m + i] = small[i * m + i] * (1 + DIAGONAL_LIFT) + compliances.get(i);
    }
    factored = Cholesky.overwriting(small, m);
    factored.ifPresent(known -> capacitance = known);
    return factored.isPresent();
  }

  /** Replaces a right-hand side by the solution, using Woodbury's identity for the constraints. */
  double[] solve(double[] side) {
    solveArrow(side);
    forces = new double[constraints.size()];
    // The first round cancels large terms where the objective is flat. The second mends the
    // constraints that this broke.
    for (int round = 0; round < 2; round++) {
      double[] more = new double[forces.length];
      Arrays.setAll(more, i -> Rows.dot(constraints.get(i), side) - stretch(i));
      capacitance.solve(more);
      for (int i = 0; i < forces.length; i++) {
        Rows.add(side, -more[i], solvedConstraints[i]);
        forces[i] += more[i];
      }
    }
    return side;
  }

  /**
   * Returns {@code (a - b)'x} for one constraint and the last solution, without the cancellation of
   * that product.
   */
  double stretch(int constraint) {
    return forces[constraint] * compliances.get(constraint);
  }

  /**
   * Gaussian elimination of a block's own variables, last first, which leaves its Schur complement
   * in the corner.
   */
  private boolean eliminateOwn(double[] matrix) {
    for (int k = width - 1; k >= shared; k--) {
      double pivot = matrix[k * width + k];
      if (!(pivot > 0)) {
        return false;
      }
      for (int i = 0; i < k; i++) {
        double factor = matrix[k * width + i] / pivot;
        for (int j = 0; j <= i; j++) {
          matrix[i * width + j] -= factor * matrix[k * width + j];
        }
      }
    }
    return true;
  }

  private double[] solveArrow(double[] side) {
    for (int block = 0; block < matrices.length; block++) {
      for (int k = width - 1; k >= shared; k--) {
        double factor = side[k + block * own] / matrices[block][k * width + k];
        for (int i = 0; i < k; i++) {
          side[i < shared ? i : i + block * own] -= factor * matrices[block][k * width + i];
        }
      }
    }
    System.arraycopy(border.solve(Arrays.copyOf(side, shared)), 0, side, 0, shared);
    for (int block = 0; block < matrices.length; block++) {
      for (int k = shared; k < width; k++) {
        double rest = side[k + block * own];
        for (int i = 0; i < k; i++) {
          rest -= matrices[block][k * width + i] * side[i < shared ? i : i + block * own];
        }
        side[k + block * own] = rest / matrices[block][k * width + k];
      }
    }
    return side;
  }
}
