package org.esscher.api;

import java.util.stream.IntStream;

/**
 * {@code atan2} in plain Java: on Java 17 the JDK's is a native call, and dominates a complex log.
 */
final class Arctangent {
  private static final int STEPS = 32;
  private static final double[] TABLE =
      IntStream.rangeClosed(0, STEPS).mapToDouble(k -> Math.atan((double) k / STEPS)).toArray();

  private Arctangent() {}

  static double of(double y, double x) {
    double rise = Math.abs(y);
    double run = Math.abs(x);
    double ratio = rise > run ? run / rise : rise / run;
    if (Double.isNaN(ratio)) {
      return Math.atan2(y, x);
    }
    int nearest = (int) (ratio * STEPS + 0.5);
    double anchor = (double) nearest / STEPS;
    // The tangent of the remaining angle is at most 1/64, so five terms reach 1e-19.
    double rest = (ratio - anchor) / (1 + ratio * anchor);
    double square = rest * rest;
    double series =
        rest - rest * square * (1.0 / 3 - square * (0.2 - square * (1.0 / 7 - square / 9)));
    double octant = TABLE[nearest] + series;
    double quadrant = rise > run ? Math.PI / 2 - octant : octant;
    return Math.copySign(x < 0 ? Math.PI - quadrant : quadrant, y);
  }
}
