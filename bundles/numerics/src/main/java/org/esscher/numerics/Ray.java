package org.esscher.numerics;

import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.esscher.api.Complex;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Integrals of {@code exp(K(z) - z x) R(z) / (2 pi i)} upwards along two mirrored rays that leave
 * the real axis at an apex, for a cumulant function {@code K}.
 *
 * <p>The rays lean by pi/8 to the side on which {@code exp(-z x)} decays. That gives fast decay
 * even when {@code exp(K)} falls like a small power, and stays inside the cone in which a Gaussian
 * decays. The trapezoid rule runs in {@code t}, with {@code |z - apex| = scale exp(t - exp(-t))},
 * and halves its step until it settles. Values of {@code K} are kept for later integrals, so a ray
 * belongs to one thread.
 */
public final class Ray {

  /** Halfway between the vertical and the edge of the cone in which a Gaussian decays. */
  private static final double LEAN = Math.PI / 8;

  /** Nodes are numbered by {@code t} in units of the finest step. */
  private static final int UNIT = 512;

  /** A coarser first step could settle by chance. */
  private static final int FIRST_STRIDE = UNIT / 4;

  /** At {@code t = -5}, the distance from the apex is below 1e-66 of the scale. */
  private static final int FIRST_NODE = -5 * UNIT;

  /** At {@code t = 60} it is 1e26 times the scale. What lies beyond is counted as error. */
  private static final int LAST_NODE = 60 * UNIT;

  /** An odd multiplier, so that distinct indices stay distinct. */
  private static final int SCRAMBLE = 0x9E3779B1;

  /** A term this small beside the sum of sizes is lost in rounding. */
  private static final double NEGLIGIBLE = 1e-17;

  /** The rounding of a sum, as a share of its terms' sizes: about two ulps. */
  private static final double ROUNDING = 4e-16;

  /** Halving the step squares the error, so a change this small leaves only rounding. */
  private static final double SETTLED = 2e-8;

  private final UnaryOperator<Complex> cumulantFunction;
  private final double apex;
  private final double scale;
  private final double angle;
  private final Complex direction;
  private final Map<Integer, Node> nodes = new HashMap<>();

  /**
   * Lays out a ray.
   *
   * @param scale the distance from the apex over which the integrand changes
   * @param rightwards whether {@code x} is positive
   */
  public Ray(
      UnaryOperator<Complex> cumulantFunction, double apex, double scale, boolean rightwards) {
    this.cumulantFunction = cumulantFunction;
    this.apex = apex;
    this.scale = scale;
    angle = Math.PI / 2 + (rightwards ? -LEAN : LEAN);
    direction = Complex.polar(1, angle);
  }

  /** Returns the angle from the positive real axis. */
  public double angle() {
    return angle;
  }

  /** Integrates a function of {@code z} and {@code K(z)} that is real on the real axis. */
  public Integral integrate(Integrand integrand) {
    Sum sum = new Sum(integrand);
    int last = sum.march(0, FIRST_STRIDE, LAST_NODE);
    int first = sum.march(-FIRST_STRIDE, -FIRST_STRIDE, FIRST_NODE);
    double value = sum.value * FIRST_STRIDE;
    double change = Double.POSITIVE_INFINITY;
    double size = sum.size * FIRST_STRIDE;
    for (int stride = FIRST_STRIDE / 2; stride >= 1 && !(change <= SETTLED * size); stride /= 2) {
      for (int index = first + stride; index < last; index += 2 * stride) {
        sum.add(index);
      }
      change = Math.abs(sum.value * stride - value);
      value = sum.value * stride;
      size = sum.size * stride;
    }
    double unresolved = change <= SETTLED * size ? 0 : change;
    return new Integral(value, ROUNDING * size + unresolved + sum.cutOff * UNIT);
  }

  private Node node(int index) {
    double t = (double) index / UNIT;
    double squeeze = Math.exp(-t);
    double radius = scale * Math.exp(t - squeeze);
    Complex z = direction.times(radius).plus(apex);
    return new Node(
        z, cumulantFunction.apply(z), direction.times(radius * (1 + squeeze) / (UNIT * Math.PI)));
  }

  /** A function along the ray. Users implement it. */
  @ConsumerType
  @FunctionalInterface
  public interface Integrand {
    /** Returns its value, given the cumulant function's. */
    Complex at(Complex z, Complex cumulant);
  }

  /**
   * A computed integral.
   *
   * @param value its value
   * @param error an estimate of its absolute error
   */
  public record Integral(double value, double error) {}

  private record Node(Complex z, Complex cumulant, Complex weight) {}

  private final class Sum {
    private final Integrand integrand;
    private double value;
    private double size;
    private double cutOff;

    Sum(Integrand integrand) {
      this.integrand = integrand;
    }

    /** Adds nodes until two in a row are negligible, and returns the last. */
    int march(int from, int stride, int limit) {
      int quiet = 0;
      int index = from;
      for (; ; index += stride) {
        double term = add(index);
        quiet = term > NEGLIGIBLE * size ? 0 : quiet + 1;
        if (quiet == 2) {
          return index - stride;
        }
        if (index == limit) {
          cutOff += term;
          return index;
        }
      }
    }

    double add(int index) {
      // Indices are multiples of a power of two, which would share a few buckets.
      Node node = nodes.computeIfAbsent(index * SCRAMBLE, key -> node(index));
      Complex term = integrand.at(node.z(), node.cumulant()).times(node.weight());
      double magnitude = Math.abs(term.re()) + Math.abs(term.im());
      value += term.im();
      size += magnitude;
      return magnitude;
    }
  }
}
