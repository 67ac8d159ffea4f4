package org.esscher.optimizer.sqp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.esscher.numerics.Rows;
import org.esscher.spi.Blocks;

/**
 * The convex model that one step minimises: quadratic terms, plus weighted maxima of linear pieces,
 * within a box.
 *
 * <p>Constraints are maxima too, of two pieces and with the penalty as their weight, so the model
 * is never infeasible.
 *
 * @param blocks the structure
 * @param gradient the smooth parts' gradient, in all the variables
 * @param hessians each block's Hessian, by rows; empty for none
 * @param kinks the blocks' maxima, followed by one for each constraint
 * @param lower the least step
 * @param upper the greatest step
 */
@SuppressWarnings("ArrayRecordComponent") // Private to the solver, which works on arrays for speed.
record Subproblem(
    Blocks blocks,
    double[] gradient,
    double[][][] hessians,
    List<Maximum> kinks,
    double[] lower,
    double[] upper) {
  /** The block of a maximum whose pieces are written in all the variables. */
  static final int GLOBAL = -1;

  /** A weight times the largest of {@code values[p] + slopes[p]'d}. */
  record Maximum(int block, double weight, double[] values, double[][] slopes) {}

  int size() {
    return gradient.length;
  }

  /** Returns {@code slope'd} for a slope in one block's variables. */
  double dot(int block, double[] slope, double[] step) {
    if (block <= 0) {
      return Rows.dot(slope, step);
    }
    int shared = blocks.shared();
    int offset = block * blocks.size();
    double sum = 0;
    for (int k = 0; k < shared; k++) {
      sum += slope[k] * step[k];
    }
    for (int k = shared; k < slope.length; k++) {
      sum += slope[k] * step[k + offset];
    }
    return sum;
  }

  /** Adds a multiple of a slope in one block's variables to a vector in all of them. */
  void add(int block, double factor, double[] slope, double[] sum) {
    int shared = blocks.shared();
    int offset = Math.max(block, 0) * blocks.size();
    for (int k = 0; k < shared; k++) {
      sum[k] += factor * slope[k];
    }
    for (int k = shared; k < slope.length; k++) {
      sum[k + offset] += factor * slope[k];
    }
  }

  /** Returns the gradient of the smooth parts after a step. */
  double[] gradientAt(double[] step) {
    double[] sum = gradient.clone();
    for (int block = 0; block < hessians.length; block++) {
      for (int k = 0; k < hessians[block].length; k++) {
        sum[blocks.index(block, k)] += dot(block, hessians[block][k], step);
      }
    }
    return sum;
  }

  /** Returns by how much a step lowers the model. */
  double decrease(double[] step) {
    double decrease = -(Rows.dot(gradient, step) + Rows.dot(gradientAt(step), step)) / 2;
    for (Maximum kink : kinks) {
      double before = Double.NEGATIVE_INFINITY;
      double after = Double.NEGATIVE_INFINITY;
      for (int p = 0; p < kink.values().length; p++) {
        before = Math.max(before, kink.values()[p]);
        after = Math.max(after, kink.values()[p] + dot(kink.block(), kink.slopes()[p], step));
      }
      decrease += kink.weight() * (before - after);
    }
    return decrease;
  }

  /**
   * Returns the model in some of its variables, with the rest held still. It must have a single
   * block.
   */
  Subproblem restrictedTo(int[] free) {
    double[][] hessian = new double[hessians[0].length == 0 ? 0 : free.length][];
    Arrays.setAll(hessian, k -> pick(hessians[0][free[k]], free));
    List<Maximum> fewer = new ArrayList<>();
    for (Maximum kink : kinks) {
      double[][] slopes = new double[kink.slopes().length][];
      Arrays.setAll(slopes, p -> pick(kink.slopes()[p], free));
      fewer.add(new Maximum(kink.block(), kink.weight(), kink.values(), slopes));
    }
    return new Subproblem(
        Blocks.none(free.length),
        pick(gradient, free),
        new double[][][] {hessian},
        fewer,
        pick(lower, free),
        pick(upper, free));
  }

  private static double[] pick(double[] values, int[] indices) {
    double[] picked = new double[indices.length];
    Arrays.setAll(picked, k -> values[indices[k]]);
    return picked;
  }
}
