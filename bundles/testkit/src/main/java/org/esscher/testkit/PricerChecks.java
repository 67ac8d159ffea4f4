package org.esscher.testkit;

import static org.esscher.testkit.Checklist.expect;
import static org.esscher.testkit.Checklist.expectNear;

import java.util.List;
import org.esscher.api.Clock;
import org.esscher.api.Margin;
import org.esscher.api.Vector;
import org.esscher.law.ClockGrid;
import org.esscher.numerics.Black;
import org.esscher.spi.OptionValue;
import org.esscher.spi.Pricer;
import org.esscher.spi.SmilePricer;

/** Checks a pricer against Black's formula, and against its average over a gamma clock. */
record PricerChecks(Pricer pricer) {
  private static final double TOLERANCE = 1e-6;
  private static final Vector STRIKES = Vector.of(-0.2, -0.05, 0, 0.03, 0.15);
  private static final double THETA = -0.002;
  private static final double SIGMA = 0.015;

  void addTo(Checklist list) {
    list.run("black-scholes", this::checkBlack);
    list.run("heavy-tails", this::checkMixture);
    list.run("bounds", this::checkBounds);
    list.run("overrides", this::checkOverrides);
    list.runStateless(4, 40, k -> pricer.price(law(KnownClocks.gamma(1 + k), 21), STRIKES));
  }

  private static Margin law(Clock clock, double periods) {
    return Margin.martingale(clock, THETA, SIGMA, periods);
  }

  private void checkBlack() {
    for (double periods : new double[] {1, 21, 756}) {
      List<OptionValue> values = pricer.price(law(KnownClocks.CALENDAR, periods), STRIKES);
      expect(
          values.size() == STRIKES.size(),
          "It gives " + values.size() + " prices for " + STRIKES.size() + " strikes.");
      for (int i = 0; i < values.size(); i++) {
        expectNear(
            values.get(i).price(),
            Black.price(STRIKES.get(i), SIGMA * Math.sqrt(periods)),
            TOLERANCE,
            "On a constant clock, the undiscounted out-of-the-money option over its forward, at log strike %s and %s periods, is wrong"
                .formatted(STRIKES.get(i), periods));
      }
    }
  }

  private void checkMixture() {
    for (double periods : new double[] {1, 21}) {
      Margin law = law(KnownClocks.gamma(1.5), periods);
      List<OptionValue> values = pricer.price(law, STRIKES);
      for (int i = 0; i < values.size(); i++) {
        String fault =
            "On a gamma clock, the option at log strike %s and %s periods is wrong"
                .formatted(STRIKES.get(i), periods);
        expectNear(values.get(i).price(), mixture(law, STRIKES.get(i)), TOLERANCE, fault);
      }
    }
  }

  /**
   * Given the clock's time the price is log-normal, so the option is an average of Black's prices.
   */
  private static double mixture(Margin law, double logStrike) {
    ClockGrid times =
        ClockGrid.of(
            Clock.of(law.clock().edge(), u -> law.clock().exponent(u).times(law.periods())),
            ClockGrid.Demand.bounded(1e-8, 0.1));
    double sum = 0;
    for (int k = 0; k < times.size(); k++) {
      double logForward = law.mu() * law.periods() + (THETA + SIGMA * SIGMA / 2) * times.time(k);
      double intrinsic = Math.max(0, (logStrike < 0 ? 1 : -1) * Math.expm1(logStrike - logForward));
      double timeValue = Black.price(logStrike - logForward, SIGMA * Math.sqrt(times.time(k)));
      sum += times.weight(k) * Math.exp(logForward) * (timeValue + intrinsic);
    }
    return sum;
  }

  private void checkBounds() {
    Vector far = Vector.of(-3, -1, 1, 3);
    List<OptionValue> values = pricer.price(law(KnownClocks.gamma(1.5), 5), far);
    for (int i = 0; i < far.size(); i++) {
      OptionValue value = values.get(i);
      expect(
          value.price() >= 0 && value.price() <= TOLERANCE && value.error() >= 0,
          "Far from the money it gives %s. A price and its error are never negative; OptionValue.bounded sees to the price."
              .formatted(value));
    }
  }

  private void checkOverrides() {
    Clock clock = KnownClocks.gamma(1.5);
    List<Clock> nearby = List.of(KnownClocks.gamma(1.5001));
    SmilePricer own = pricer.on(clock, nearby);
    SmilePricer plain = SmilePricer.byDifferences(pricer, clock, nearby);
    double[][] got = own.sensitivities(THETA, SIGMA, 21, STRIKES);
    double[][] wanted = plain.sensitivities(THETA, SIGMA, 21, STRIKES);
    for (int i = 0; i < STRIKES.size(); i++) {
      expectNear(
          own.price(THETA, SIGMA, 21, STRIKES).get(i).price(),
          plain.price(THETA, SIGMA, 21, STRIKES).get(i).price(),
          TOLERANCE,
          "on(clock).price disagrees with price");
      for (int k = 0; k < wanted[i].length; k++) {
        expectNear(
            got[i][k],
            wanted[i][k],
            1e-2 * Math.abs(wanted[i][k]) + (k < 2 ? 1e-4 : 1e-10),
            "Sensitivity " + k + " disagrees with the change in price");
      }
    }
  }
}
