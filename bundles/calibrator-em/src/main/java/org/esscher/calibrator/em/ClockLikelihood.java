package org.esscher.calibrator.em;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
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
import org.esscher.law.Ragged;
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

  /**
   * The knots reach beyond the least and the greatest distance, so the grid must serve these
   * multiples of them.
   */
  private static final Interval REACH = new Interval(0.7, 1.4);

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
  private final List<Ragged.Part> parts;
  private final List<DistanceKnots> knots;
  private final int days;
  private final Workers workers;

  /**
   * The mean over the days of the density's factor that has no clock in it, and of the number of
   * assets.
   */
  private final double constant;

  private final double meanAssets;

  ClockLikelihood(ShapeSpace space, Vector shape, List<Ragged.Part> parts, Workers workers) {
    this.space = space;
    this.shape = shape;
    this.parts = parts;
    this.workers = workers;
    days = parts.stream().mapToInt(part -> part.whitened().days()).sum();
    knots = parts.stream().map(part -> new DistanceKnots(part.whitened(), part.assets())).toList();
    constant =
        mean(p -> Vector.of(whitened(p).days(), whitened(p)::logFactor).sum() / whitened(p).days());
    meanAssets = mean(p -> parts.get(p).assets());
  }

  private Whitened whitened(int part) {
    return parts.get(part).whitened();
  }

  /** Returns the mean over all days, given that over each part's. */
  private double mean(IntToDoubleFunction ofPart) {
    double mean = 0;
    for (int p = 0; p < parts.size(); p++) {
      mean += (double) whitened(p).days() / days * ofPart.applyAsDouble(p);
    }
    return mean;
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
    double factor = Math.exp(x.get(shape.size()));
    return new Evaluation(
        x, factor, RadialLaw.grids(clockAt(x), parts, factor, REACH, GRID_TOLERANCE));
  }

  /** The search chose the parameters, so a family's refusal of them is no fault of the input. */
  private Clock clockAt(Vector x) {
    try {
      return space.at(x).clock();
    } catch (InvalidInputException refusal) {
      throw new NoSolutionException(
          "EM reached a clock that the %s family refuses: %s"
              .formatted(space.family().id(), refusal.getMessage()),
          refusal);
    }
  }

  /** The likelihood at one point, with what the E-step needs. */
  final class Evaluation implements Point {
    private final Vector x;
    private final double factor;
    private final List<ClockGrid> grids;

    /** For each part, at each of its knots. */
    private final List<List<Posterior>> posteriors;

    private final double value;

    private Evaluation(Vector x, double factor, List<ClockGrid> grids) {
      this.x = x;
      this.factor = factor;
      this.grids = grids;
      posteriors = posteriors(grids);
      value =
          meanAssets / 2 * Math.log(factor)
              - constant
              - mean(p -> knots.get(p).mean(atKnots(p, Posterior::logMass)));
    }

    @Override
    public Vector x() {
      return x;
    }

    @Override
    public double value() {
      return value;
    }

    double factor() {
      return factor;
    }

    /**
     * Returns the log-likelihood that the day nearest the drift, with its ties, has above that of
     * the next few.
     */
    double owedToNearestDay() {
      return IntStream.range(0, parts.size())
          .mapToDouble(this::owedToNearestDay)
          .max()
          .orElseThrow();
    }

    private double owedToNearestDay(int part) {
      double[] distances = Vector.of(whitened(part).days(), whitened(part)::distance).toArray();
      double neighbour =
          Arrays.stream(distances).sorted().distinct().limit(NEIGHBOURS + 1).max().orElseThrow();
      RadialLaw radial = radial(part, grids);
      double nearest = whitened(part).range().lower();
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
      List<List<double[]>> scores = workers.map(x.size(), this::scores);
      Matrix.Entry product =
          (i, j) -> mean(p -> knots.get(p).meanProduct(scores.get(i).get(p), scores.get(j).get(p)));
      Matrix information = Matrix.of(x.size(), x.size(), product);
      Vector gradient =
          Vector.of(x.size(), i -> -mean(p -> knots.get(p).mean(scores.get(i).get(p))));
      Expansion.Term term = new Expansion.Term(gradient, Optional.of(information), List.of());
      return Optional.of(new Expansion(List.of(term), List.of()));
    }

    /** Returns, for each part and knot, the slope of the log-likelihood in one variable. */
    private List<double[]> scores(int variable) {
      if (variable == shape.size()) {
        return onKnots(
            (p, k) ->
                (knots.get(p).distance(k) / factor * posteriors.get(p).get(k).inverseTime()
                        - whitened(p).skew() * factor * posteriors.get(p).get(k).time()
                        - parts.get(p).assets())
                    / 2);
      }
      double step = space.inwards(x, variable, BUMP);
      Clock nearby = clockAt(Vector.of(x.size(), k -> x.get(k) + (k == variable ? step : 0)));
      Map<ClockGrid, ClockGrid> under = new HashMap<>();
      UnaryOperator<ClockGrid> shared =
          grid -> under.computeIfAbsent(grid, same -> same.under(nearby));
      List<List<Posterior>> moved = posteriors(grids.stream().map(shared).toList());
      return onKnots(
          (p, k) -> (moved.get(p).get(k).logMass() - posteriors.get(p).get(k).logMass()) / step);
    }

    private List<double[]> onKnots(Matrix.Entry entry) {
      return IntStream.range(0, parts.size())
          .mapToObj(p -> Vector.of(knots.get(p).size(), k -> entry.at(p, k)).toArray())
          .toList();
    }

    private RadialLaw radial(int part, List<ClockGrid> on) {
      return new RadialLaw(on.get(part), parts.get(part).assets(), whitened(part).skew() * factor);
    }

    private List<List<Posterior>> posteriors(List<ClockGrid> on) {
      return workers.map(
          parts.size(),
          p -> {
            RadialLaw radial = radial(p, on);
            return IntStream.range(0, knots.get(p).size())
                .mapToObj(k -> radial.at(knots.get(p).distance(k) / factor))
                .toList();
          });
    }

    private double[] atKnots(int part, ToDoubleFunction<Posterior> figure) {
      return posteriors.get(part).stream().mapToDouble(figure).toArray();
    }

    private double[] onDays(ToDoubleFunction<Posterior> moment) {
      double[] all = new double[days];
      for (int p = 0; p < parts.size(); p++) {
        double[] atKnots = atKnots(p, posterior -> Math.log(moment.applyAsDouble(posterior)));
        double[] logs = knots.get(p).interpolate(atKnots);
        for (int k = 0; k < logs.length; k++) {
          all[parts.get(p).day(k)] = FastExp.exp(logs[k]);
        }
      }
      return all;
    }
  }
}
