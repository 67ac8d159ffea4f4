package org.esscher.law;

import org.esscher.api.InvalidInputException;
import org.esscher.api.Margin;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Require;
import org.esscher.api.ReturnLaw;
import org.esscher.numerics.Normal;
import org.esscher.numerics.Ray.Integral;
import org.esscher.spi.Workers;

/**
 * The law of a margin at any horizon, by contour integration.
 *
 * <p>Each tail is computed directly, so small probabilities are relatively accurate. A value that
 * cannot be had to four digits raises {@link NoSolutionException}.
 */
public final class InvertedLaw implements ReturnLaw {

  /** An error this small is accepted whatever the value, which has underflowed with it. */
  private static final double UNDERFLOW = 1e-300;

  /**
   * A tail whose error is this small beside its complement serves for that, however rough it is
   * itself.
   */
  private static final double ACCURATE_COMPLEMENT = 1e-12;

  /** A contour laid for another point is kept only while it loses no digits. */
  private static final double REUSABLE = 1e-13;

  /** Enough to close a bracket to rounding, though only some steps bisect. */
  private static final int MOST_NEWTON_STEPS = 300;

  /** Newton's last step squares a relative miss this small, which leaves rounding. */
  private static final double LAST_MISS = 1e-7;

  /** A bracket of this relative width holds only a few numbers. */
  private static final double CLOSED_BRACKET = 1e-15;

  /** The same as a share of the spread, for a quantile on the drift, where the depth is 0. */
  private static final double CLOSED_AT_DRIFT = 1e-20;

  /** Times the distance come so far. A flat tail would throw Newton's method much further. */
  private static final double LONGEST_STEP = 4;

  /** Newton's method has converged by now, unless a peaked density makes it circle. */
  private static final int TRUSTED_STEPS = 8;

  /** From then on one step in this many bisects, which breaks the circle. */
  private static final int BISECTION_PERIOD = 4;

  /** A contour's result with this relative error needs no second method. */
  private static final double ACCURATE = 1e-9;

  /** The relative error that is accepted where there is no second method. */
  private static final double USABLE = 1e-4;

  private final Margin margin;
  private final double drift;

  /** The mean less the drift; infinite if the clock's is. */
  private final double shift;

  /** Where the left tail hands over to the right, measured from the drift. */
  private final double centre;

  private final double spread;

  /** Takes the parameters. */
  public InvertedLaw(Margin margin) {
    this.margin = margin;
    drift = margin.mu() * margin.periods();
    double meanTime = Clocks.mean(margin.clock()) * margin.periods();
    double time =
        Double.isFinite(meanTime)
            ? meanTime
            : -1 / Clocks.inverse(margin.clock(), -1 / margin.periods()).orElse(-1);
    shift = margin.theta() == 0 ? 0 : margin.theta() * meanTime;
    centre = margin.theta() * time;
    spread =
        margin.sigma() * Math.sqrt(time)
            + Math.min(Math.abs(centre), Math.abs(margin.theta()) * Math.sqrt(time));
  }

  @Override
  public Margin margin() {
    return margin;
  }

  @Override
  public double density(double x) {
    double at = Require.finite("A log-return", x) - drift;
    return checked(contour(at, side(at)).density(at), at, side(at), -1);
  }

  @Override
  public double cdf(double x) {
    return tail(x - drift, -1);
  }

  @Override
  public double survival(double x) {
    return tail(x - drift, 1);
  }

  @Override
  public double shortfall(double x) {
    double at = Require.finite("A log-return", x) - drift;
    if (shift == Double.NEGATIVE_INFINITY) {
      return Double.POSITIVE_INFINITY;
    }
    double side = Double.isFinite(shift) ? side(at) : -1;
    double excess = checked(contour(at, side).excess(at, shift), at, side, 1);
    return side < 0 ? excess : excess + at - shift;
  }

  @Override
  public double quantile(double probability) {
    if (!(probability > 0 && probability < 1)) {
      throw new InvalidInputException(
          "A probability must lie strictly between 0 and 1, but is " + probability + ".");
    }
    double side = probability <= 0.5 ? -1 : 1;
    return drift + side * depthOf(side < 0 ? probability : 1 - probability, side);
  }

  /**
   * Newton's method on the log of a tail probability, kept inside a bracket, in {@code side * x}.
   */
  private double depthOf(double probability, double side) {
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    double depth = side * centre - spread * Normal.quantile(probability);
    TailContour contour = contour(side * depth, side);
    for (int iteration = 0; iteration < MOST_NEWTON_STEPS; iteration++) {
      Workers.stopIfInterrupted();

      double x = side * depth;
      Integral tail = contour.reaches(x) ? contour.probability(x) : new Integral(0, 1);
      if (!(tail.error() < REUSABLE * tail.value())) {
        contour = contour(x, side);
        tail = contour.probability(x);
      }
      boolean direct = tail.error() <= ACCURATE * tail.value();
      double value = direct ? tail.value() : tail(x, side);
      double miss = Math.log(value / probability);
      double move = miss * value / (direct ? contour.density(x).value() : density(drift + x));
      if (Math.abs(miss) < LAST_MISS) {
        return depth + (Double.isFinite(move) ? move : 0);
      }
      if (miss > 0) {
        low = depth;
      } else {
        high = depth;
      }
      if (high - low <= CLOSED_BRACKET * Math.abs(depth) + CLOSED_AT_DRIFT * spread) {
        return depth;
      }
      double reach = LONGEST_STEP * (spread + Math.abs(depth - side * centre));
      double next = depth + Math.max(-reach, Math.min(reach, move));

      boolean trusted =
          next > low
              && next < high
              && (iteration < TRUSTED_STEPS || iteration % BISECTION_PERIOD != 0);
      double safe =
          Double.isFinite(high - low) ? (low + high) / 2 : depth + Math.copySign(reach, miss);
      depth = trusted ? next : safe;
    }
    throw new NoSolutionException(
        "The quantile at " + probability + " could not be found. Try a less extreme tail.");
  }

  @Override
  public double mean() {
    return drift + shift;
  }

  @Override
  public double variance() {
    return cumulant(0, term(1, 0, 1, 1), term(2, 2, 0, 1));
  }

  @Override
  public double skewness() {
    double scale = Math.pow(variance(), 1.5);
    return cumulant(scale, term(2, 1, 1, 3), term(3, 3, 0, 1)) / scale;
  }

  @Override
  public double excessKurtosis() {
    double scale = Math.pow(variance(), 2);
    return cumulant(scale, term(2, 0, 2, 3), term(3, 2, 1, 6), term(4, 4, 0, 1)) / scale;
  }

  /**
   * Adds up terms, of which a small one may be rough. The sum is NaN unless it is sure beside a
   * scale.
   */
  private double cumulant(double scale, Cumulants.Estimate... terms) {
    double value = 0;
    double error = 0;
    for (Cumulants.Estimate term : terms) {
      value += term.value();
      error += term.error();
    }
    return new Cumulants.Estimate(margin.periods() * value, margin.periods() * error).ifSure(scale);
  }

  /**
   * One of the clock's cumulants, times powers of theta and of the variance. No skew cancels an
   * infinite one.
   */
  private Cumulants.Estimate term(int order, int thetas, int variances, int count) {
    double factor = Math.pow(margin.theta(), thetas) * Math.pow(margin.sigma(), 2 * variances);
    Cumulants.Estimate own =
        factor == 0 ? new Cumulants.Estimate(0, 0) : Cumulants.of(margin.clock(), order);
    return new Cumulants.Estimate(
        count * (factor * own.value()), count * Math.abs(factor) * own.error());
  }

  private double tail(double x, double wanted) {
    if (Double.isInfinite(x)) {
      return x * wanted > 0 ? 0 : 1;
    }
    double side = side(Require.finite("A log-return", x));
    Integral integral = contour(x, side).probability(x);
    if (side != wanted && integral.error() < ACCURATE_COMPLEMENT * (1 - integral.value())) {
      return Math.min(1, 1 - integral.value());
    }
    double probability = Math.min(1, checked(integral, x, side, 0));
    return side == wanted ? probability : 1 - probability;
  }

  private double side(double x) {
    return x <= centre ? -1 : 1;
  }

  private TailContour contour(double x, double side) {
    return new TailContour(margin, spread, x, side);
  }

  private double checked(Integral integral, double x, double side, int order) {
    double value = integral.value();
    if (integral.error() <= ACCURATE * value + UNDERFLOW) {
      return Math.max(value, 0);
    }
    if (TailMixture.covers(margin)) {
      return TailMixture.integrate(margin, x, side, order);
    }
    if (integral.error() <= USABLE * value) {
      return value;
    }
    throw new NoSolutionException(
        "The law of the return cannot be computed accurately at %s: the result, %s, may be off by %s. Try a less extreme tail."
            .formatted(drift + x, value, integral.error()));
  }
}
