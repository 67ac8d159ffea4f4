package org.esscher.optimizer.sqp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.esscher.api.Interval;
import org.esscher.api.Matrix;
import org.esscher.optimizer.sqp.Subproblem.Maximum;
import org.esscher.spi.Blocks;
import org.esscher.spi.Expansion;
import org.esscher.spi.Point;
import org.esscher.spi.Problem;

/**
 * A point with its derivatives.
 *
 * @param expansion the derivatives
 * @param blocks the structure in which they are written
 */
record ExpandedPoint(Point point, Expansion expansion, Blocks blocks) {
  /** The longest step in any variable. */
  private static final double REACH = 1;

  /** Tells whether it is one smooth term with no Hessian, so that one must be learned. */
  boolean needsHessian() {
    Expansion.Term first = expansion.terms().get(0);
    return blocks.count() == 1 && first.hessian().isEmpty() && first.kinks().isEmpty();
  }

  /** Tells whether the problem gave its own Hessians. */
  boolean hasHessian() {
    return expansion.terms().get(0).hessian().isPresent();
  }

  /**
   * Writes the model of the merit function: the objective plus the penalty times the violations.
   */
  Subproblem subproblem(Problem problem, double penalty, double[][] learned) {
    int n = blocks.variables();
    List<Interval> bounds = problem.bounds();
    double[] lower = new double[n];
    double[] upper = new double[n];
    Arrays.setAll(
        lower, i -> Math.min(0, Math.max(-REACH, bounds.get(i).lower() - point.x().get(i))));
    Arrays.setAll(
        upper, i -> Math.max(0, Math.min(REACH, bounds.get(i).upper() - point.x().get(i))));
    double[] gradient = new double[n];
    double[][][] hessians = new double[blocks.count()][][];
    List<Maximum> kinks = new ArrayList<>();
    for (int block = 0; block < blocks.count(); block++) {
      Expansion.Term term = expansion.terms().get(block);
      for (int k = 0; k < blocks.width(); k++) {
        gradient[blocks.index(block, k)] += term.gradient().get(k);
      }
      hessians[block] = term.hessian().map(Matrix::toArray).orElse(learned);
      for (Expansion.Kink kink : term.kinks()) {
        kinks.add(maximum(block, kink));
      }
    }
    for (int c = 0; c < point.constraints().size(); c++) {
      double value = point.constraints().get(c);
      double[] normal = expansion.constraintGradients().get(c).toArray();
      double mirror = c < problem.equalities() ? -1 : 0;
      double[][] slopes = {normal, Arrays.stream(normal).map(entry -> mirror * entry).toArray()};
      kinks.add(
          new Maximum(Subproblem.GLOBAL, penalty, new double[] {value, mirror * value}, slopes));
    }
    return new Subproblem(blocks, gradient, hessians, kinks, lower, upper);
  }

  private static Maximum maximum(int block, Expansion.Kink kink) {
    double[] values = new double[kink.pieces().size()];
    double[][] slopes = new double[values.length][];
    for (int p = 0; p < values.length; p++) {
      values[p] = kink.pieces().get(p).value();
      slopes[p] = kink.pieces().get(p).gradient().toArray();
    }
    return new Maximum(block, kink.weight(), values, slopes);
  }
}
