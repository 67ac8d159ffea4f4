package org.esscher.optimizer.sqp;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.esscher.api.Interval;
import org.esscher.api.Vector;
import org.esscher.spi.Expansion;
import org.esscher.spi.Point;

/** Derivatives for a problem that gives none. */
final class FiniteDifferences {

  /** Near the cube root of rounding, where a central difference errs least. */
  private static final double STEP = 1e-6;

  private FiniteDifferences() {}

  /** Takes central differences, or one-sided ones at a bound or where the problem is undefined. */
  static Expansion expand(
      Point point, List<Interval> bounds, Function<Vector, Optional<Point>> problem) {
    Vector x = point.x();
    double[] gradient = new double[x.size()];
    double[][] normals = new double[point.constraints().size()][x.size()];
    for (int i = 0; i < gradient.length; i++) {
      Point above = moved(point, i, bounds.get(i).clamp(x.get(i) + STEP), problem);
      Point below = moved(point, i, bounds.get(i).clamp(x.get(i) - STEP), problem);
      double run = above.x().get(i) - below.x().get(i);
      if (run != 0) {
        gradient[i] = (above.value() - below.value()) / run;
        for (int c = 0; c < normals.length; c++) {
          normals[c][i] = (above.constraints().get(c) - below.constraints().get(c)) / run;
        }
      }
    }
    return new Expansion(
        List.of(new Expansion.Term(Vector.of(gradient), Optional.empty(), List.of())),
        Arrays.stream(normals).map(Vector::of).toList());
  }

  private static Point moved(
      Point point, int index, double value, Function<Vector, Optional<Point>> problem) {
    return problem
        .apply(Vector.of(point.x().size(), k -> k == index ? value : point.x().get(k)))
        .orElse(point);
  }
}
