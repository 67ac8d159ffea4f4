package org.esscher.pricer.quadrature;

import java.util.List;
import org.esscher.api.Clock;
import org.esscher.api.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The exponent of a clock along {@code u = top - width sin(pi/4 - i y)}, at equal steps of {@code
 * y}.
 *
 * <p>The curve lies in the plane of the exponent's argument, so every asset and maturity can share
 * it. If no singularity lies between {@code top - width} and {@code top}, the integrand is analytic
 * for {@code |Im y| < pi/4}, and the trapezoid rule errs by {@code exp(-pi^2 / (2 STEP))}, or
 * 4e-14.
 */
final class HyperbolicContour {

  /**
   * The last lies 1e44 widths away. An integrand that is still alive there gets its own contour.
   */
  static final int MOST_NODES = 640;

  /** Makes the rule's error about as small as its rounding. */
  private static final double STEP = 0.16;

  private final Clock clock;
  private final List<Clock> nearby;
  private final double top;
  private final double width;
  // Threads may race to fill a slot. They write equal, immutable values, so no lock is needed.
  private final @Nullable Node[] nodes = new Node[MOST_NODES];
  private final @Nullable Changes[] changes;

  HyperbolicContour(Clock clock, List<Clock> nearby, double top, double width) {
    this.clock = clock;
    this.nearby = nearby;
    this.top = top;
    this.width = width;
    changes = new Changes[MOST_NODES];
  }

  Node node(int index) {
    Node node = nodes[index];
    if (node == null) {
      double growth = Math.exp(index * STEP);
      double cosh = (growth + 1 / growth) * width / Math.sqrt(8);
      double sinh = (growth - 1 / growth) * width / Math.sqrt(8);
      Complex u = new Complex(top - cosh, sinh);
      node =
          new Node(
              u,
              clock.exponent(u),
              new Complex(-sinh, cosh).times((index == 0 ? 0.5 : 1) * STEP / Math.PI));
      nodes[index] = node;
    }
    return node;
  }

  /** Returns how much each nearby clock's exponent differs at a node. */
  List<Complex> changes(int index) {
    Changes known = changes[index];
    if (known == null) {
      Node node = node(index);
      known =
          new Changes(
              nearby.stream()
                  .map(other -> other.exponent(node.u()).minus(node.exponent()))
                  .toList());
      changes[index] = known;
    }
    return known.byClock();
  }

  /** A point, the exponent there, and its weight in the rule. */
  record Node(Complex u, Complex exponent, Complex weight) {}

  private record Changes(List<Complex> byClock) {}
}
