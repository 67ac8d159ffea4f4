package org.esscher.law;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.esscher.api.Carry;
import org.esscher.api.Clock;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.RiskNeutral;
import org.esscher.api.Vector;
import org.esscher.numerics.Cholesky;
import org.esscher.spi.Workers;

/**
 * The Esscher transform between a historical and a risk-neutral measure, for any clock.
 *
 * <p>With {@code g = (thetaQ' Sigma^-1 thetaQ - theta' Sigma^-1 theta) / 2}, the risk-neutral
 * exponent is {@code l(u + g) - l(g)} and {@code h = Sigma^-1 (thetaQ - theta)}. So each direction
 * is one equation in {@code g}.
 */
public final class EsscherLink {

  /** Strides grow slowly, so as not to step over both of two nearby roots. */
  private static final double STRIDE_GROWTH = 1.5;

  /** A scan this close to its limit, relatively, has only rounding left to search. */
  private static final double AT_LIMIT = 1e-14;

  /** Finds a tilt to its last digit, so that a transform and its inverse agree. */
  private static final BrentSolver TO_ROUNDING = new BrentSolver(1e-16, 1e-20, 0);

  /** Enough to stride out to any edge, and then halve the distance to it down to rounding. */
  private static final int SCAN_STEPS = 200;

  private final Model model;
  private final Cholesky dispersion;

  /** Takes the model whose diffusion both measures share. */
  public EsscherLink(Model model) {
    this.model = model;
    dispersion = JointLaw.factor(model.diffusion().covariance());
  }

  /**
   * Finds the risk-neutral measure under which prices grow at the carry.
   *
   * @throws NoSolutionException if no Esscher transform does that
   */
  public Model toRiskNeutral(NamedClock historical, Vector mu, Vector theta, Carry carry) {
    Clock clock = historical.clock();
    Vector needed = Vector.of(mu.size(), j -> carry.growth(j) / model.periodsPerYear() - mu.get(j));
    double least = -squaredNorm(theta) / 2;
    DoubleUnaryOperator gap =
        g -> g - least - skews(clock, g, needed).map(this::squaredNorm).orElse(Double.NaN) / 2;
    if (Double.isNaN(gap.applyAsDouble(least))) {
      Comparator<Integer> byNeed = Comparator.comparingDouble(needed::get);
      int worst = IntStream.range(0, mu.size()).boxed().max(byNeed).orElseThrow();
      throw noTransform(
          "no tilt makes %s grow at the rate while its expected price stays finite"
              .formatted(model.assets().get(worst)),
          clock);
    }
    String beyond = "the tilt that prices need lies beyond the clock's exponential moments";
    double g = firstRoot(gap, least, clock, beyond);
    return linked(
        mu, historical, theta, historical.tilted(g), skews(clock, g, needed).orElseThrow(), carry);
  }

  /**
   * Finds the historical measure with given mean returns whose Esscher transform is the
   * risk-neutral one.
   *
   * @throws NoSolutionException if there is none
   */
  public Model toHistorical(
      NamedClock riskNeutral, Vector mu, Vector thetaQ, Carry carry, Vector means) {
    Clock clock = riskNeutral.clock();
    Vector excess = Vector.of(mu.size(), j -> means.get(j) - mu.get(j));
    double least = -squaredNorm(thetaQ) / 2;
    double size = squaredNorm(excess) / 2;
    // The unknown is -g, the tilt that leads back. The gap rises with it, so the root is unique.
    DoubleUnaryOperator gap = back -> back - least - size / Math.pow(Clocks.slope(clock, back), 2);
    String beyond =
        "the mean returns are so far from the drifts that the tilt back lies beyond the clock's exponential moments";
    double back = firstRoot(gap, least, clock, beyond);
    NamedClock historical = riskNeutral.tilted(back);
    double time = Clocks.mean(historical.clock());
    Vector theta = Vector.of(mu.size(), j -> excess.get(j) / time);
    return linked(mu, historical, theta, riskNeutral, thetaQ, carry);
  }

  /**
   * Returns the model with two measures that are known to be linked, and the {@code h} between
   * them.
   */
  public Model linked(
      Vector mu,
      NamedClock historical,
      Vector theta,
      NamedClock riskNeutral,
      Vector thetaQ,
      Carry carry) {
    Vector h = dispersion.solve(Vector.of(mu.size(), j -> thetaQ.get(j) - theta.get(j)));
    return model.linking(
        mu,
        new Measure(historical.spec(), theta),
        new RiskNeutral(new Measure(riskNeutral.spec(), thetaQ), carry),
        h);
  }

  /** The risk-neutral skews that meet the martingale condition at a tilt. */
  private Optional<Vector> skews(Clock clock, double g, Vector needed) {
    if (!(g <= clock.edge() && Double.isFinite(clock.exponent(g)))) {
      return Optional.empty();
    }
    Clock tilted = Clocks.adjusted(clock, g, 1);
    Vector sigma = model.diffusion().sigma();
    Vector poles =
        Vector.of(needed.size(), j -> Clocks.inverse(tilted, needed.get(j)).orElse(Double.NaN));
    Vector skews = Vector.of(needed.size(), j -> poles.get(j) - sigma.get(j) * sigma.get(j) / 2);
    return Double.isNaN(skews.sum()) ? Optional.empty() : Optional.of(skews);
  }

  /**
   * Walks up from a point where a function is not positive, closing in on where it stops being
   * defined.
   */
  private static double firstRoot(
      DoubleUnaryOperator gap, double from, Clock clock, String whyNone) {
    double low = from;
    double limit = clock.edge();
    double stride = -gap.applyAsDouble(from) / 2;
    if (stride == 0) {
      return from;
    }
    for (int step = 0; step < SCAN_STEPS && limit - low > AT_LIMIT * Math.abs(low); step++) {
      Workers.stopIfInterrupted();

      double trial = Math.min(low + stride, low + (limit - low) / 2);
      double value = gap.applyAsDouble(trial);
      if (value >= 0) {
        return TO_ROUNDING.findRoot(gap, low, trial);
      }
      if (Double.isNaN(value)) {
        limit = trial;
      } else {
        low = trial;
        stride *= STRIDE_GROWTH;
      }
    }
    throw noTransform(whyNone, clock);
  }

  private double squaredNorm(Vector skews) {
    return skews.dot(dispersion.solve(skews));
  }

  private static NoSolutionException noTransform(String cause, Clock clock) {
    return new NoSolutionException(
        "There is no Esscher transform: %s (they end at %s). Use a clock with a lighter tail, or calibrate to returns and option quotes together, which searches only among models that have one."
            .formatted(cause, (float) clock.edge()));
  }
}
