package org.esscher.calibrator.em;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.esscher.api.Clock;
import org.esscher.api.Interval;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Matrix;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.law.ClockGrid;
import org.esscher.law.RadialLaw;
import org.esscher.law.RadialLaw.Posterior;
import org.esscher.law.ShapeSpace;
import org.esscher.law.Whitened;
import org.esscher.numerics.FastExp;
import org.esscher.spi.Expansion;
import org.esscher.spi.Optimizer;
import org.esscher.spi.Point;
import org.esscher.spi.Problem;
import org.esscher.spi.Solution;
import org.esscher.spi.Workers;

/**
 * The mean negative log-likelihood as a function of the clock's shape and, last, of the log of a
 * factor on both {@code Sigma} and {@code theta}.
 *
 * <p>Maximising the true likelihood over these (Liu and Rubin's ECME, Biometrika 81, 1994) needs no
 * conjugate form, so it serves every clock, and it removes EM's slowest direction.
 */
final class ClockLikelihood implements Problem {

  /** Keeps the factor finite. The M-step leaves it near 1. */
  private static final Interval LOG_FACTOR_RANGE = new Interval(-10, 10);

  /** The knots reach below the least distance, so the grid must serve this share of it. */
  private static final double KNOTS_BELOW = 0.7;

  /** The same above the greatest distance. */
  private static final double KNOTS_ABOVE = 1.4;

  /** The error of a day's log density. Over thousands of days it stays below EM's tolerance. */
  private static final double GRID_TOLERANCE = 1e-8;

  /**
   * The step of a one-sided difference: small beside a step of 1, and large beside the density's
   * rounding.
   */
  private static final double BUMP = 1e-4;

  /** So many days from the drift, the sample begins to show how high a peak may be. */
  private static final int NEIGHBOURS = 3;

  private final ShapeSpace space;
  private final Vector shape;
  private final int assets;
  private final double skew;
  private final Interval range;
  private final DistanceKnots knots;
  private final double constant;
  private final Workers workers;

  ClockLikelihood(ShapeSpace space, Vector shape, Whitened sample, int assets, Workers workers) {
    this.space = space;
    this.shape = shape;
    this.assets = assets;
    this.workers = workers;
    skew = sample.skew();
    range = sample.range();
    knots = new DistanceKnots(sample, assets);
    constant = Vector.of(sample.days(), sample::logFactor).sum() / sample.days();
  }

  @Override
  public Vector start() {
    return Vector.of(shape.size() + 1, k -> k < shape.size() ? shape.get(k) : 0);
  }

  @Override
  public List<Interval> bounds() {
    return Stream.concat(space.bounds().stream(), Stream.of(LOG_FACTOR_RANGE)).toList();
  }

  @Override
  public Optional<Point> at(Vector x) {
    try {
      return Optional.of(evaluate(x));
    } catch (NoSolutionException undefined) {
      return Optional.empty();
    }
  }

  /**
   * Searches for the most likely clock.
   *
   * @throws NoSolutionException with the reason, if the likelihood is undefined at the start
   */
  Solution solve(Optimizer optimizer, double tolerance) {
    try {
      return optimizer.minimize(this, tolerance);
    } catch (NoSolutionException failure) {
      // An optimizer learns only that a point is undefined. Evaluating the start again throws why.
      evaluate(start());
      throw failure;
    }
  }

  Evaluation evaluate(Vector x) {
    Clock clock = clockAt(x);
    double factor = Math.exp(x.get(shape.size()));
    Interval distances =
        new Interval(KNOTS_BELOW * range.lower() / factor, KNOTS_ABOVE * range.upper() / factor);
    ClockGrid grid =
        ClockGrid.of(
            clock, RadialLaw.demand(clock, assets, skew * factor, distances, GRID_TOLERANCE));
    return new Evaluation(x, factor, grid);
  }

  /** The search chose the parameters, so a family's refusal of them is no fault of the input. */
  private Clock clockAt(Vector x) {
    try {
      return space.at(x).clock();
    } catch (InvalidInputException refusal) {
      throw new NoSolutionException(
          "EM reached a clock that the "
              + space.family().id()
              + " family refuses: "
              + refusal.getMessage(),
          refusal);
    }
  }

  /** The likelihood at one point, with what the E-step needs. */
  final class Evaluation implements Point {
    private final Vector x;
    private final double factor;
    private final ClockGrid grid;
    private final List<Posterior> posteriors;

    private Evaluation(Vector x, double factor, ClockGrid grid) {
      this.x = x;
      this.factor = factor;
      this.grid = grid;
      posteriors = posteriors(grid);
    }

    @Override
    public Vector x() {
      return x;
    }

    @Override
    public double value() {
      return assets / 2.0 * Math.log(factor) - constant - knots.mean(atKnots(Posterior::logMass));
    }

    double factor() {
      return factor;
    }

    /**
     * Returns the log-likelihood that the day nearest the drift, with its ties, has above that of
     * the next few.
     */
    double owedToNearestDay(Whitened sample) {
      double[] distances = Vector.of(sample.days(), sample::distance).toArray();
      double neighbour =
          Arrays.stream(distances).sorted().distinct().limit(NEIGHBOURS + 1).max().orElseThrow();
      RadialLaw radial = new RadialLaw(grid, assets, skew * factor);
      double nearest = sample.range().lower();
      return (double) Arrays.stream(distances).filter(distance -> distance == nearest).count()
          * (radial.at(nearest / factor).logMass() - radial.at(neighbour / factor).logMass());
    }

    /** Returns {@code E[S | y]} for each day. */
    double[] times() {
      return onDays(Posterior::time);
    }

    /** Returns {@code E[1/S | y]} for each day. */
    double[] inverseTimes() {
      return onDays(Posterior::inverseTime);
    }

    /** The outer product of the scores stands in for the Hessian. */
    @Override
    public Optional<Expansion> expand() {
      List<double[]> scores = workers.map(x.size(), this::scores);
      Matrix information =
          Matrix.of(
              x.size(),
              x.size(),
              (i, j) ->
                  Vector.of(knots.size(), k -> knots.share(k) * scores.get(i)[k] * scores.get(j)[k])
                      .sum());
      return Optional.of(
          new Expansion(
              List.of(
                  new Expansion.Term(
                      Vector.of(x.size(), i -> -knots.mean(scores.get(i))),
                      Optional.of(information),
                      List.of())),
              List.of()));
    }

    private double[] scores(int variable) {
      double[] scores = new double[knots.size()];
      if (variable == shape.size()) {
        Arrays.setAll(
            scores,
            k ->
                (knots.distance(k) / factor * posteriors.get(k).inverseTime()
                        - skew * factor * posteriors.get(k).time()
                        - assets)
                    / 2);
      } else {
        double step = space.inwards(x, variable, BUMP);
        List<Posterior> moved =
            posteriors(
                grid.under(
                    clockAt(Vector.of(x.size(), k -> x.get(k) + (k == variable ? step : 0)))));
        Arrays.setAll(scores, k -> (moved.get(k).logMass() - posteriors.get(k).logMass()) / step);
      }
      return scores;
    }

    private List<Posterior> posteriors(ClockGrid on) {
      RadialLaw radial = new RadialLaw(on, assets, skew * factor);
      return IntStream.range(0, knots.size())
          .mapToObj(k -> radial.at(knots.distance(k) / factor))
          .toList();
    }

    private double[] atKnots(ToDoubleFunction<Posterior> part) {
      return posteriors.stream().mapToDouble(part).toArray();
    }

    private double[] onDays(ToDoubleFunction<Posterior> moment) {
      double[] days =
          knots.interpolate(atKnots(posterior -> Math.log(moment.applyAsDouble(posterior))));
      Arrays.setAll(days, day -> FastExp.exp(days[day]));
      return days;
    }
  }
}
