package org.esscher.internal.objective;

import java.util.List;
import java.util.stream.IntStream;
import org.esscher.api.Matrix;
import org.esscher.api.Vector;
import org.esscher.internal.horizon.Horizon;
import org.esscher.law.JointLaw;
import org.esscher.spi.RiskMeasure;
import org.esscher.spi.WeightObjective;

/**
 * Any convex risk measure as a function of the weights. A portfolio's law has only three numbers,
 * {@code w'mu}, {@code w'theta} and sigma, so central differences in those give all derivatives.
 */
record GeneralRiskObjective(Horizon horizon, RiskMeasure measure, double tail)
    implements WeightObjective {
  /**
   * As a share of sigma. The differences err by its square, and magnify a risk's error by its
   * inverse.
   */
  private static final double STEP = 1e-3;

  @Override
  public Value at(Vector weights) {
    JointLaw law = horizon.law();
    Vector product = law.dispersion().times(weights);
    double sigma = Math.sqrt(product.dot(weights));
    Vector point = Vector.of(law.mu().dot(weights), law.theta().dot(weights), sigma);
    double value = risk(point);
    return new Value(
        value, () -> slopes(point, value, Vector.of(product.size(), j -> product.get(j) / sigma)));
  }

  private Slopes slopes(Vector point, double value, Vector bySigma) {
    double sigma = point.get(2);
    Vector steps =
        Vector.of(
            STEP * sigma / Math.sqrt(horizon.draws()),
            STEP * sigma * horizon.skewUnit(),
            STEP * sigma);
    double[] first = new double[3];
    double[][] second = new double[3][3];
    for (int a = 0; a < 3; a++) {
      for (int b = 0; b <= a; b++) {
        int one = a;
        int other = b;
        Vector move = Vector.of(3, k -> k == one || k == other ? steps.get(k) : 0);
        double up = risk(Vector.of(3, k -> point.get(k) + move.get(k)));
        double down = risk(Vector.of(3, k -> point.get(k) - move.get(k)));
        first[a] = (up - down) / (2 * steps.get(a));
        second[a][b] = up + down - 2 * value;
      }
    }
    // A move in two numbers bends by both their own bends and twice their common one.
    Matrix.Entry common =
        (a, b) -> (second[Math.max(a, b)][Math.min(a, b)] - second[a][a] - second[b][b]) / 2;
    Matrix.Entry bend = (a, b) -> a == b ? Math.max(0, second[a][a]) : common.at(a, b);
    Matrix bends = Matrix.of(3, 3, (a, b) -> bend.at(a, b) / (steps.get(a) * steps.get(b)));
    JointLaw law = horizon.law();
    Matrix parts =
        Matrix.of(
            bySigma.size(), 3, (j, k) -> List.of(law.mu(), law.theta(), bySigma).get(k).get(j));
    List<Vector> bent =
        IntStream.range(0, parts.rows()).mapToObj(j -> bends.times(parts.row(j))).toList();
    double stretch = Math.max(0, first[2]) / sigma;
    return new Slopes(
        parts.times(Vector.of(first)),
        (i, j) ->
            parts.row(i).dot(bent.get(j))
                + stretch * (law.dispersion().get(i, j) - bySigma.get(i) * bySigma.get(j)));
  }

  private double risk(Vector point) {
    return measure.of(horizon.margin(point.get(0), point.get(1), point.get(2)), tail);
  }
}
