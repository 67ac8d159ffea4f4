package org.esscher.numerics;

import org.apache.commons.numbers.gamma.LogGamma;
import org.esscher.api.Complex;

/**
 * The modified Bessel function of the second kind, for one real order and {@code Re z >= 0}.
 *
 * <p>Two neighbouring orders come from Temme's series or his backward recurrence (J. Comput. Phys.
 * 19, 1975), and the rest from the upward recurrence, which is stable.
 */
public final class BesselK {
  private static final double EULER = 0.5772156649015329;

  /** Beyond this the series cancels, and the recurrence is short. */
  private static final double SERIES_RADIUS = 2;

  /** Below this the function is so near 1 that climbing would lose its relative accuracy. */
  private static final double TINY = 0.1;

  /** Climbing divides by a size above this, long before it could overflow. */
  private static final double RESCALE = 1e100;

  /** Each term of the series for a tiny argument is hundreds of times less than the last. */
  private static final int TINY_TERMS = 7;

  /** Nearer than this to a whole order, the two I series cancel each other. */
  private static final double NEARLY_WHOLE = 0.01;

  /** A term this small beside the first is lost in rounding. */
  private static final double NEGLIGIBLE = 1e-17;

  /** Terms fall like {@code exp(-2 sqrt(n (|z| + Re z)))}, which this takes down to rounding. */
  private static final double RECURRENCE_DEPTH = 330;

  /** Added to that count, which is too low for a large argument. */
  private static final int SPARE_TERMS = 10;

  private final double order;
  private final int steps;

  /** The order less a whole number, in (-1/2, 1/2]. */
  private final double mu;

  private final double gammaOdd;
  private final double gammaEven;
  private final double gammaAbove;
  private final double gammaBelow;
  private final double reflection;
  private final double logGammas;

  /** Prepares for an order, whose sign does not matter. */
  public BesselK(double order) {
    this.order = Math.abs(order);
    steps = (int) Math.ceil(this.order - 0.5);
    mu = this.order - steps;
    double above = org.apache.commons.math3.special.Gamma.invGamma1pm1(mu);
    double below = org.apache.commons.math3.special.Gamma.invGamma1pm1(-mu);
    gammaOdd = mu == 0 ? -EULER : (below - above) / (2 * mu);
    gammaEven = 1 + (below + above) / 2;
    logGammas = steps > 1 ? 2 * LogGamma.value(this.order) + Math.log(this.order) : 0;
    gammaAbove = 1 / (1 + above);
    gammaBelow = 1 / (1 + below);
    reflection = mu == 0 ? 1 : Math.PI * mu / Math.sin(Math.PI * mu);
  }

  /**
   * Returns {@code ln(z^v exp(z) K_v(z) / (2^(v-1) Gamma(v)))} on its continuous branch. It is 0 at
   * {@code z = 0}, and its error shrinks with {@code z}. For order 0 it is {@code ln(exp(z)
   * K_0(z))}.
   */
  public Complex logNormalized(Complex z) {
    return log(z, true);
  }

  /**
   * Returns the same less {@code z}, which is relatively accurate where it is of the order of
   * {@code z^2}.
   */
  public Complex logUnscaled(Complex z) {
    return log(z, false);
  }

  private Complex log(Complex z, boolean scaled) {
    double size = z.abs();
    if (size == 0) {
      return order == 0 ? Complex.of(Double.POSITIVE_INFINITY) : Complex.ZERO;
    }
    Complex logHalf = z.times(0.5).log();
    if (size < TINY && steps > 1 && mu < -NEARLY_WHOLE) {
      return tiny(z, logHalf).plus(scaled ? z : Complex.ZERO);
    }
    boolean small = size <= SERIES_RADIUS;
    LowestOrders start = small ? series(z, logHalf) : recurrence(z, size, logHalf);
    Complex log;
    if (steps == 0) {
      log = start.lower().times(order == 0 ? gammaAbove : 2 * order).log();
    } else {
      log = climb(z, start, small ? 1 : 0);
    }
    // The series gives the plain function, and the recurrence the scaled one.
    return small != scaled ? log : small ? log.plus(z) : log.minus(z);
  }

  /**
   * The two lowest orders, times {@code exp(z)} outside the series' radius.
   *
   * @param lower {@code (z/2)^mu K_mu / Gamma(1 + mu)}
   * @param upper the normalised function of order {@code mu + 1}, less 1 inside the series' radius
   */
  private record LowestOrders(Complex lower, Complex upper) {}

  /**
   * The difference of the two I series. Climbing from an order below 1 would cancel terms far
   * larger than {@code z^2}.
   */
  private Complex tiny(Complex z, Complex logHalf) {
    Complex quarterSquare = z.times(z).times(0.25);
    Complex regular = Complex.ZERO;
    Complex singular = Complex.ZERO;
    for (int k = TINY_TERMS; k >= 1; k--) {
      regular = regular.plus(1).times(quarterSquare).over(k * (k - order));
      singular = singular.plus(1).times(quarterSquare).over(k * (k + order));
    }
    Complex power = logHalf.times(2 * order).minus(logGammas).exp();
    return regular
        .minus(singular.plus(1).times(power).times((steps % 2 == 0 ? 1 : -1) * reflection / mu))
        .log1p();
  }

  private LowestOrders series(Complex z, Complex logHalf) {
    Complex exponent = logHalf.times(mu);
    Complex squaredLessOne = exponent.times(2).expm1();
    Complex squared = exponent.times(2).exp();
    Complex sinhTerm = mu == 0 ? logHalf.negate() : squaredLessOne.over(-2 * mu);
    // Temme's f, p and q, each times (z/2)^mu / Gamma(1 + mu).
    Complex f =
        squared
            .plus(1)
            .times(gammaOdd / 2)
            .plus(sinhTerm.times(gammaEven))
            .times(reflection / gammaAbove);
    double p = 0.5;
    double fRe = f.re();
    double fIm = f.im();
    double qRe = squared.re() * gammaBelow / (2 * gammaAbove);
    double qIm = squared.im() * gammaBelow / (2 * gammaAbove);
    Complex quarterSquare = z.times(z).times(0.25);
    Complex power = Complex.of(1);
    Complex lower = f;
    Complex upper = Complex.ZERO;
    double negligible = NEGLIGIBLE * (Math.abs(quarterSquare.re()) + Math.abs(quarterSquare.im()));
    for (int k = 1; (Math.abs(power.re()) + Math.abs(power.im())) * p > negligible; k++) {
      double inverse = 1 / (k * k - mu * mu);
      fRe = (k * fRe + p + qRe) * inverse;
      fIm = (k * fIm + qIm) * inverse;
      p *= (k + mu) * inverse;
      qRe *= (k - mu) * inverse;
      qIm *= (k - mu) * inverse;
      power = power.times(quarterSquare).over(k);
      lower = lower.plus(power.times(new Complex(fRe, fIm)));
      upper = upper.plus(power.times(new Complex(2 * (p - k * fRe), -2 * k * fIm)));
    }
    return new LowestOrders(lower, upper);
  }

  private LowestOrders recurrence(Complex z, double size, Complex logHalf) {
    int terms = SPARE_TERMS + (int) (RECURRENCE_DEPTH / (size + z.re()));
    double ratioRe = 0;
    double ratioIm = 0;
    double sumRe = 0;
    double sumIm = 0;
    for (int n = terms; n >= 1; n--) {
      double re = 2 * (n + z.re()) - (n + 1) * ratioRe;
      double im = 2 * z.im() - (n + 1) * ratioIm;
      double factor = ((n - 0.5) * (n - 0.5) - mu * mu) / (n * (re * re + im * im));
      ratioRe = re * factor;
      ratioIm = -im * factor;
      double nextRe = ratioRe * (1 + sumRe) - ratioIm * sumIm;
      sumIm = ratioRe * sumIm + ratioIm * (1 + sumRe);
      sumRe = nextRe;
    }
    Complex lower =
        logHalf
            .times(mu - 0.5)
            .exp()
            .times(Math.sqrt(Math.PI) / (2 * gammaAbove))
            .over(new Complex(1 + sumRe, sumIm));
    return new LowestOrders(
        lower, lower.times(new Complex(mu + 0.5 + z.re() - ratioRe, z.im() - ratioIm)));
  }

  /** Raises the order, counting the turns round the origin so that the log stays continuous. */
  private Complex climb(Complex z, LowestOrders start, double offset) {
    Complex quarterSquare = z.times(z).times(0.25);
    double direction = z.im() < 0 ? -1 : 1;
    Complex excess = start.upper();
    Complex increment = start.lower().times(quarterSquare).times(2 / (mu + 1));
    double logScale = 0;
    int turns = 0;
    for (int k = 1; k < steps; k++) {
      Complex before = excess.plus(offset);
      excess = excess.plus(increment);
      increment = before.times(quarterSquare).over((mu + k) * (mu + k + 1));
      if (offset == 0
          && excess.re() < 0
          && direction * before.im() > 0
          && direction * excess.im() <= 0) {
        turns++;
      }
      double size = Math.abs(excess.re()) + Math.abs(excess.im());
      if (size > RESCALE) {
        excess = excess.over(size);
        increment = increment.over(size);
        logScale += Math.log(size);
      }
    }
    return offset == 1
        ? excess.log1p()
        : excess.log().plus(new Complex(logScale, direction * 2 * Math.PI * turns));
  }
}
