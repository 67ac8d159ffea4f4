package org.esscher.internal.selection;

import java.util.List;
import java.util.function.Function;
import org.esscher.api.Interval;
import org.esscher.api.Vector;

/**
 * A limit, with the means to measure how far weights are beyond it.
 *
 * @param words names the limit for some weights, up to the size of the miss
 * @param assets those whose weights it depends on
 * @param figure takes the figure that it confines
 * @param range the values that it allows
 * @param urgency how much a miss counts
 */
record Gauge(
    Function<Vector, String> words,
    List<Integer> assets,
    Function<Vector, Figure> figure,
    Interval range,
    double urgency) {
  /** A smaller miss is rounding. */
  static final double NEGLIGIBLE = 10 * WeightSpace.LIMIT_TOLERANCE;

  /** Returns how far a value of the figure is beyond the limit. */
  double miss(double value) {
    return Math.max(0, Math.max(range.lower() - value, value - range.upper()));
  }

  double missAt(Vector weights) {
    return miss(figure.apply(weights).value());
  }
}
