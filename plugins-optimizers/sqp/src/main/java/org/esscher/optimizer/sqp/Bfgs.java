package org.esscher.optimizer.sqp;

import java.util.Arrays;
import org.esscher.numerics.Rows;

/** A Hessian learned from changes of the gradient, kept positive definite by Powell's damping. */
final class Bfgs {

  /** Powell's choice: an update keeps at least this share of the curvature along the move. */
  private static final double LEAST_CURVATURE = 0.2;

  private final double[][] hessian;

  Bfgs(int size) {
    hessian = new double[size][size];
    for (int i = 0; i < size; i++) {
      hessian[i][i] = 1;
    }
  }

  double[][] hessian() {
    return Arrays.stream(hessian).map(double[]::clone).toArray(double[][]::new);
  }

  void update(double[] move, double[] gradientChange) {
    double[] expected = Arrays.stream(hessian).mapToDouble(row -> Rows.dot(row, move)).toArray();
    double curvature = Rows.dot(expected, move);
    if (!(curvature > 0)) {
      return;
    }
    double seen = Rows.dot(gradientChange, move);
    double share =
        seen >= LEAST_CURVATURE * curvature
            ? 1
            : (1 - LEAST_CURVATURE) * curvature / (curvature - seen);
    double[] blended = new double[move.length];
    Arrays.setAll(blended, i -> share * gradientChange[i] + (1 - share) * expected[i]);
    double along = Rows.dot(blended, move);
    for (int i = 0; i < move.length; i++) {
      Rows.add(hessian[i], blended[i] / along, blended);
      Rows.add(hessian[i], -expected[i] / curvature, expected);
    }
  }
}
