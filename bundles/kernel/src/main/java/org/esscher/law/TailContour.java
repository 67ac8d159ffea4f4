package org.esscher.law;

import java.util.function.DoubleUnaryOperator;
import org.esscher.api.Complex;
import org.esscher.api.Margin;
import org.esscher.numerics.FastExp;
import org.esscher.numerics.Ray;
import org.esscher.numerics.Ray.Integral;
import org.esscher.numerics.Saddle;

/**
 * Inverts a margin's moment generating function near one point, for one tail. Positions are
 * measured from the drift, {@code mu t}. An instance belongs to one thread.
 *
 * <p>The contour passes through the saddle point. If the tail is so heavy that the strip leaves no
 * room for one, it starts next to 0 instead, and the poles there are taken out by hand.
 */
final class TailContour {

  /**
   * Over the law's scale, the width of a contour from the origin when the strip has none to give.
   */
  private static final double LEAST_WIDTH = 1e-4;

  /** Over the spread, about where a normal law's saddle point lies for a moderate tail. */
  private static final double SADDLE_GUESS = 1.5;

  /** Far enough from 0 for the integrand to decay, and too near to change a return. */
  private static final double LEAST_OFFSET = 1e-18;

  /** The least width of the strip, times the law's spread, that is worth a saddle point. */
  private static final double LEAST_ROOM = 1e-3;

  private final Ray ray;
  private final boolean fromOrigin;
  private final boolean rightwards;
  private final double side;

  /** Lays out the contour for the left tail if {@code side} is -1, and for the right if it is 1. */
  TailContour(Margin margin, double spread, double x, double side) {
    this.side = side;
    rightwards = x > 0;
    double end = side < 0 ? margin.strip().lower() : margin.strip().upper();
    fromOrigin = Math.abs(end) * spread < LEAST_ROOM && Math.abs(end * x) < 1;
    if (fromOrigin) {
      double width = Math.max(Math.abs(end), LEAST_WIDTH / (spread + Math.abs(x)));
      ray = new Ray(margin::clockTerm, end / 2, width, rightwards);
    } else {
      DoubleUnaryOperator logSize =
          z -> margin.clockTerm(Complex.of(z)).re() - z * x - Math.log(Math.abs(z));
      Saddle saddle = Saddle.between(logSize, 0, end, SADDLE_GUESS / spread);
      ray = new Ray(margin::clockTerm, saddle.point(), saddle.width(), rightwards);
    }
  }

  /** Tells whether the integrand decays along this contour at another point. */
  boolean reaches(double x) {
    return (x > 0) == rightwards;
  }

  Integral density(double x) {
    return ray.integrate((z, k) -> wave(z, k, x));
  }

  /** Returns the probability of the tail beyond {@code x}. */
  Integral probability(double x) {
    if (!fromOrigin) {
      return ray.integrate((z, k) -> wave(z, k, x).over(z.times(side)));
    }
    double at = offZero(x);
    return plus(
        ray.integrate((z, k) -> k.expm1().times(wave(z, Complex.ZERO, at)).over(z.times(side))),
        side * at < 0 ? 1 : 0);
  }

  /** Returns the expected distance beyond {@code x}, given the law's mean. */
  Integral excess(double x, double mean) {
    if (!fromOrigin) {
      return ray.integrate((z, k) -> wave(z, k, x).over(z.times(z)));
    }
    double at = offZero(x);
    return plus(
        ray.integrate(
            (z, k) ->
                k.expm1().minus(z.times(mean)).times(wave(z, Complex.ZERO, at)).over(z).over(z)),
        side * at < 0 ? side * (mean - at) : 0);
  }

  private static Complex wave(Complex z, Complex cumulant, double x) {
    return FastExp.exp(cumulant.re() - z.re() * x, cumulant.im() - z.im() * x);
  }

  /** The parts that were taken out decay only through {@code exp(-z x)}. */
  private double offZero(double x) {
    return Math.abs(x) > LEAST_OFFSET ? x : rightwards ? LEAST_OFFSET : -LEAST_OFFSET;
  }

  private static Integral plus(Integral integral, double term) {
    return new Integral(integral.value() + term, integral.error());
  }
}
