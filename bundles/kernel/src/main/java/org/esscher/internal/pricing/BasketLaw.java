package org.esscher.internal.pricing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.esscher.api.Interval;
import org.esscher.api.Matrix;
import org.esscher.api.Vector;
import org.esscher.internal.horizon.Horizon;
import org.esscher.law.ClockGrid;
import org.esscher.law.Clocks;
import org.esscher.law.JointLaw;
import org.esscher.numerics.Cholesky;
import org.esscher.spi.OptionValue;

/**
 * A sum of prices at one maturity, over its forward.
 *
 * <p>Given the clock's time, the log prices are normal. Their common direction is integrated in
 * closed form, and the time on a grid. With all else at its mean, that gives Curran's lower bound
 * (Management Science 40, 1994). Only what the bound misses is simulated, with the put's linear
 * response to the other directions as a control variate.
 */
final class BasketLaw {
  /** The error of the grid's probabilities. */
  private static final double GRID_TOLERANCE = 1e-9;

  /** That of a clock with atoms or narrow modes. */
  private static final double ROUGH_TOLERANCE = 1e-6;

  /** Steps in the log of the clock's time. */
  private static final Interval STEPS = new Interval(0.005, 0.2);

  /** The step times the skew that resolves the time at which a put comes into the money. */
  private static final double STEP_BY_SKEW = 0.15;

  /** A less likely time adds nothing to a put, and its prices could overflow. */
  private static final double LEAST_WEIGHT = 1e-16;

  /** The share of draws that follow the clock's own law, so that no time goes unseen. */
  private static final double PLAIN_SHARE = 0.1;

  /** A price with a larger log variance is too heavy-tailed to serve as a control. */
  private static final double MOST_CONTROL_VARIANCE = 2;

  private final Vector logLevels;
  private final Vector poles;
  private final Vector loadings;
  private final Vector ownVariances;
  private final Vector direction;
  private final Cholesky dispersion;
  private final double[] times;
  private final double[] chances;
  private final double gridError;

  /**
   * Takes the law of the log-returns, the members' positions in it, and each one's value now over
   * the basket's forward.
   */
  BasketLaw(Horizon horizon, List<Integer> members, Vector shares) {
    JointLaw law = horizon.law();
    int n = members.size();
    Matrix covariance =
        Matrix.of(n, n, (i, j) -> law.dispersion().get(members.get(i), members.get(j)));
    Vector theta = Vector.of(n, j -> law.theta().get(members.get(j)));
    double sigma = Math.sqrt(shares.dot(covariance.times(shares)));
    dispersion = JointLaw.factor(covariance);
    direction = Vector.of(n, j -> shares.get(j) / sigma);
    loadings = covariance.times(direction);
    ownVariances =
        Vector.of(n, j -> Math.max(0, covariance.get(j, j) - loadings.get(j) * loadings.get(j)));
    logLevels =
        Vector.of(n, j -> Math.log(shares.get(j)) + law.mu().get(members.get(j)) * horizon.draws());
    poles = Vector.of(n, j -> theta.get(j) + covariance.get(j, j) / 2);
    double skew = Math.abs(theta.dot(direction)) * Math.sqrt(horizon.meanTime());
    double step = skew > 0 ? STEPS.clamp(STEP_BY_SKEW / skew) : STEPS.upper();
    ClockGrid grid = ClockGrid.of(horizon.clock(), ClockGrid.Demand.bounded(GRID_TOLERANCE, step));
    int[] nodes =
        IntStream.range(0, grid.size()).filter(k -> grid.weight(k) > LEAST_WEIGHT).toArray();
    double mass = Arrays.stream(nodes).mapToDouble(grid::weight).sum();
    times = Arrays.stream(nodes).mapToDouble(grid::time).toArray();
    chances = Arrays.stream(nodes).mapToDouble(k -> grid.weight(k) / mass).toArray();
    gridError = Clocks.isRough(law.clock()) ? ROUGH_TOLERANCE : GRID_TOLERANCE;
  }

  /**
   * What one path holds besides the common direction.
   *
   * @param uniform picks the clock's time
   * @param own each log price's own move, for a unit of time
   */
  record Draw(double uniform, Vector own) {}

  List<Draw> draw(int paths, UniformRandomProvider random) {
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    List<Draw> draws = new ArrayList<>();
    for (int path = 0; path < paths; path++) {
      Vector move = Vector.of(dispersion.colour(normal.samples(loadings.size()).toArray()));
      double common = move.dot(direction);
      Vector own = Vector.of(move.size(), j -> move.get(j) - common * loadings.get(j));
      draws.add(new Draw(random.nextDouble(), own));
    }
    return draws;
  }

  Strike strike(double logStrike) {
    return new Strike(logStrike);
  }

  private ConditionalPut put(double time, double logStrike, IntToDoubleFunction logMove) {
    double root = Math.sqrt(time);
    double[] logMeans = new double[loadings.size()];
    double[] scaled = new double[loadings.size()];
    Arrays.setAll(logMeans, j -> logLevels.get(j) + poles.get(j) * time + logMove.applyAsDouble(j));
    Arrays.setAll(scaled, j -> root * loadings.get(j));
    return new ConditionalPut(logMeans, scaled, logStrike);
  }

  /**
   * The estimate at one strike, which each batch of paths refines. It belongs to one thread at a
   * time.
   */
  final class Strike {
    private final double logStrike;
    private final List<ConditionalPut> bounds;
    private final Vector boundPrices;
    private final double[][] parts;
    private final double[] odds;
    private final double[] cumulative;
    private final SummaryStatistics price = new SummaryStatistics();
    private double probabilities;
    private double densities;

    private Strike(double logStrike) {
      this.logStrike = logStrike;
      bounds = Arrays.stream(times).mapToObj(time -> put(time, logStrike, j -> 0)).toList();
      boundPrices = Vector.of(times.length, k -> bounds.get(k).price());
      parts =
          bounds.stream()
              .map(bound -> Vector.of(loadings.size(), bound::part).toArray())
              .toArray(double[][]::new);
      // What the bound misses is about the density at the strike times the variance that is left.
      Vector missed = Vector.of(times.length, k -> chances[k] * times[k] * bounds.get(k).density());
      double total = missed.sum();
      odds = chances.clone();
      if (total > 0) {
        Arrays.setAll(
            odds, k -> PLAIN_SHARE * chances[k] + (1 - PLAIN_SHARE) * missed.get(k) / total);
      }
      cumulative = odds.clone();
      Arrays.parallelPrefix(cumulative, Double::sum);
    }

    void add(List<Draw> draws) {
      for (Draw draw : draws) {
        int found = Arrays.binarySearch(cumulative, draw.uniform() * cumulative[times.length - 1]);
        int k = found >= 0 ? found : -found - 1;
        double time = times[k];
        Vector logMoves =
            Vector.of(
                loadings.size(),
                j -> Math.sqrt(time) * draw.own().get(j) - time * ownVariances.get(j) / 2);
        ConditionalPut put = put(time, logStrike, logMoves::get);
        double missed = put.price() - boundPrices.get(k);
        for (int j = 0; j < logMoves.size(); j++) {
          missed +=
              time * ownVariances.get(j) < MOST_CONTROL_VARIANCE
                  ? parts[k][j] * Math.expm1(logMoves.get(j))
                  : 0;
        }
        double weight = chances[k] / odds[k];
        price.addValue(weight * missed);
        probabilities += weight * (put.probability() - bounds.get(k).probability());
        densities += weight * (put.density() - bounds.get(k).density());
      }
    }

    /** Returns the out-of-the-money option, with its standard error. */
    OptionValue value() {
      double put = Vector.of(chances).dot(boundPrices) + price.getMean();
      return new OptionValue(
          Math.max(0, logStrike < 0 ? put : put - Math.expm1(logStrike)),
          price.getStandardDeviation() / Math.sqrt((double) price.getN())
              + gridError * Math.exp(logStrike));
    }

    /** Tells whether the paths still err by more than the grid. */
    boolean canImprove() {
      return value().error() > 2 * gridError * Math.exp(logStrike);
    }

    /** Returns the probability of ending below the strike. */
    double probability() {
      return new Interval(0, 1).clamp(mean(ConditionalPut::probability, probabilities));
    }

    /** Returns the density of the log of the final value at the strike. */
    double density() {
      return Math.max(0, mean(ConditionalPut::density, densities));
    }

    private double mean(ToDoubleFunction<ConditionalPut> figure, double corrections) {
      return Vector.of(times.length, k -> chances[k] * figure.applyAsDouble(bounds.get(k))).sum()
          + corrections / price.getN();
    }
  }
}
