package org.esscher.law;

import org.esscher.api.Clock;
import org.esscher.subordinator.gig.GammaSubordinator;
import org.esscher.subordinator.gig.GeneralizedInverseGaussian;
import org.esscher.subordinator.gig.InverseGaussian;

/** Clocks whose laws are known in closed form. */
final class TestClocks {
  private TestClocks() {}

  static Clock gamma(double shape, double rate) {
    return new GammaSubordinator().clock(new double[] {shape, rate});
  }

  static Clock inverseGaussian(double gamma, double eta) {
    return new InverseGaussian().clock(new double[] {gamma, eta});
  }

  /** The clock of Student's law, whose edge is 0. */
  static Clock inverseGamma(double shape, double scale) {
    return new GeneralizedInverseGaussian().clock(new double[] {-shape, 2 * scale, 0});
  }

  static Clock constant(double speed) {
    return Clock.of(Double.POSITIVE_INFINITY, u -> u.times(speed));
  }

  static Clock withDrift(Clock jumps, double drift) {
    return Clock.of(jumps.edge(), u -> jumps.exponent(u).plus(u.times(drift)));
  }

  /** Hides the closed forms, as the simplest plug-in would. */
  static Clock bare(Clock clock) {
    return Clock.of(clock.edge(), clock::exponent);
  }
}
