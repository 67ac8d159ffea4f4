package org.esscher.subordinator.gig;

import java.util.OptionalDouble;
import org.apache.commons.numbers.gamma.LogGamma;
import org.esscher.api.Clock;
import org.esscher.api.Complex;
import org.esscher.numerics.BesselK;

/**
 * A GIG law, written with normalised Bessel functions so that {@code chi} or {@code psi} may be 0.
 */
final class GigClock implements Clock {

  /** Below this, the scaled Bessel function would cancel against its own scale. */
  private static final double LEAST_SCALED_CONCENTRATION = 1;

  /** With a larger product of edge and mean, the variance is small beside the squared mean. */
  private static final double CONCENTRATED = 2;

  private final double epsilon;
  private final double chi;
  private final double psi;
  private final double concentration;
  private final BesselK bessel;
  private final double besselAtZero;
  private final double unscaledAtZero;
  private final double logNormalizer;

  GigClock(double epsilon, double chi, double psi) {
    this.epsilon = epsilon;
    this.chi = chi;
    this.psi = psi;
    concentration = Math.sqrt(chi * psi);
    bessel = new BesselK(epsilon);
    besselAtZero = bessel.logNormalized(Complex.of(concentration)).re();
    unscaledAtZero = bessel.logUnscaled(Complex.of(concentration)).re();
    double order = Math.abs(epsilon);
    logNormalizer =
        besselAtZero
            + (order == 0
                ? Math.log(2)
                : LogGamma.value(order) + order * Math.log(2 / (epsilon < 0 ? chi : psi)));
  }

  @Override
  public Complex exponent(Complex u) {
    Complex power = epsilon > 0 ? u.over(-edge()).log1p().times(-epsilon) : Complex.ZERO;
    if (chi == 0 || (u.re() == 0 && u.im() == 0)) {
      return power;
    }
    Complex z = u.times(-2).plus(psi).times(chi).sqrt();
    if (concentration < LEAST_SCALED_CONCENTRATION) {
      return bessel.logUnscaled(z).minus(unscaledAtZero).plus(power);
    }
    // This is concentration - z, without the cancellation of a nearly Gaussian clock.
    Complex fall = u.times(2 * chi).over(z.plus(concentration));
    return bessel.logNormalized(z).minus(besselAtZero).plus(fall).plus(power);
  }

  @Override
  public double edge() {
    return psi / 2;
  }

  @Override
  public OptionalDouble logDensity(double s) {
    double gap = Math.sqrt(chi / s) - Math.sqrt(psi * s);
    return OptionalDouble.of((epsilon - 1) * Math.log(s) - gap * gap / 2 - logNormalizer);
  }

  @Override
  public OptionalDouble cumulant(int order) {
    double mean = moment(1);
    if (order == 1) {
      return OptionalDouble.of(mean);
    }
    // Raw moments of a concentrated law cancel; its exponent gives the cumulants better.
    if (edge() * mean > CONCENTRATED && psi > 0) {
      return OptionalDouble.empty();
    }
    double highest = moment(order);
    if (highest == Double.POSITIVE_INFINITY) {
      return OptionalDouble.of(highest);
    }
    double variance = moment(2) - mean * mean;
    double third = order < 3 ? 0 : moment(3) - mean * (3 * variance + mean * mean);
    return OptionalDouble.of(
        switch (order) {
          case 2 -> variance;
          case 3 -> third;
          default ->
              highest
                  - 4 * mean * third
                  - 3 * variance * variance
                  - mean * mean * (6 * variance + mean * mean);
        });
  }

  /** Returns {@code E[S^order]}. */
  double moment(int order) {
    if (psi == 0 && epsilon + order >= 0) {
      return Double.POSITIVE_INFINITY;
    }
    return Math.exp(new GigClock(epsilon + order, chi, psi).logNormalizer - logNormalizer);
  }
}
