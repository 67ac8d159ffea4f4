package org.esscher.pricer.quadrature;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.esscher.api.Clock;
import org.esscher.api.Complex;
import org.esscher.api.Margin;
import org.esscher.api.Vector;
import org.esscher.spi.OptionValue;
import org.esscher.spi.SmilePricer;

/**
 * Prices every asset on one clock along a few shared hyperbolas, and gives a strike its own contour
 * when they are not accurate enough.
 */
final class SharedContours implements SmilePricer {
  /** The largest relative error of a price from a shared contour. */
  private static final double ACCEPTED = 1e-7;

  /** The same as a share of the forward. The estimate is cautious by a factor of ten or so. */
  private static final double LARGEST_ERROR = 3e-10;

  /** The most that the log of the integrand may grow between the poles and a contour's top. */
  private static final double HEADROOM = 4;

  /** Where the ladder of contours starts if the clock has no edge. */
  private static final double HIGHEST_TOP = 1 << 24;

  /** Growth is measured at this share of the top, as the exponent may be infinite at the edge. */
  private static final double BELOW_TOP = 0.9;

  /** With less relative room between the poles and the top, rounding spoils the nodes. */
  private static final double LEAST_ROOM = 1e-9;

  /** The ladder of widths is coarse, so that many assets land on one rung. */
  private static final double WIDTH_FALL = 4;

  /** A relative imaginary step does not cancel, and errs by its square. */
  private static final double COMPLEX_STEP = 1e-8;

  private final Clock clock;
  private final List<Clock> nearby;
  private final Map<Double, Double> exponents = new ConcurrentHashMap<>();
  private final Map<Span, HyperbolicContour> contours = new ConcurrentHashMap<>();

  SharedContours(Clock clock, List<Clock> nearby) {
    this.clock = clock;
    this.nearby = List.copyOf(nearby);
  }

  @Override
  public List<OptionValue> price(double theta, double sigma, double periods, Vector logStrikes) {
    Margin law = Margin.martingale(clock, theta, sigma, periods);
    Optional<SmileIntegral> shared = contour(law).map(contour -> new SmileIntegral(contour, law));
    List<OptionValue> values = new ArrayList<>(logStrikes.size());
    for (int i = 0; i < logStrikes.size(); i++) {
      double logStrike = logStrikes.get(i);
      OptionValue value =
          shared.isPresent() ? shared.get().price(logStrike) : new OptionValue(0, 1);
      values.add(
          isAccurate(value)
              ? OptionValue.bounded(value.price(), value.error(), logStrike)
              : SaddlePricer.price(law, logStrike));
    }
    return values;
  }

  @Override
  public double[][] sensitivities(double theta, double sigma, double periods, Vector logStrikes) {
    Margin law = Margin.martingale(clock, theta, sigma, periods);
    Optional<SmileIntegral> shared = contour(law).map(contour -> new SmileIntegral(contour, law));
    double[] driftChanges = driftChanges(law);
    double[][] rows = new double[logStrikes.size()][];
    for (int i = 0; i < rows.length; i++) {
      double logStrike = logStrikes.get(i);
      rows[i] =
          shared.isPresent() && isAccurate(shared.get().price(logStrike))
              ? shared.get().sensitivities(driftChanges)
              : SmilePricer.byDifferences(new SaddlePricer(), clock, nearby)
                  .sensitivities(theta, sigma, periods, Vector.of(logStrike))[0];
    }
    return rows;
  }

  private static boolean isAccurate(OptionValue value) {
    return value.error() <= ACCEPTED * value.price() && value.error() < LARGEST_ERROR;
  }

  /** How {@code -mu t} responds to theta, to sigma and to each nearby clock. */
  private double[] driftChanges(Margin law) {
    double pole = pole(law);
    double step = COMPLEX_STEP * Math.min(clock.edge() - pole, 1);
    double[] changes = new double[2 + nearby.size()];
    changes[0] = law.periods() * clock.exponent(new Complex(pole, step)).im() / step;
    changes[1] = changes[0] * law.sigma();
    for (int k = 0; k < nearby.size(); k++) {
      changes[2 + k] = law.periods() * (nearby.get(k).exponent(pole) + law.mu());
    }
    return changes;
  }

  /**
   * Picks a contour between the payoff's poles and the edge, from a ladder so that assets share it.
   */
  private Optional<HyperbolicContour> contour(Margin law) {
    double poles = Math.max(0, pole(law));
    double base = poles > 0 ? -law.mu() : 0;
    double top = Math.min(clock.edge(), HIGHEST_TOP);
    while (top > poles
        && !(law.periods()
                * (exponents.computeIfAbsent(top, u -> clock.exponent(BELOW_TOP * u)) - base)
            <= HEADROOM)) {
      top /= 2;
    }
    if (!(top - poles > LEAST_ROOM * top)) {
      return Optional.empty();
    }
    double width = top / 2;
    while (top - width < poles) {
      width /= WIDTH_FALL;
    }
    return Optional.of(
        contours.computeIfAbsent(
            new Span(top, width),
            span -> new HyperbolicContour(clock, nearby, span.top(), span.width())));
  }

  /** The exponent's argument at {@code z = 1}. */
  private static double pole(Margin law) {
    return law.theta() + law.sigma() * law.sigma() / 2;
  }

  private record Span(double top, double width) {}
}
