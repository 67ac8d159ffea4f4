package org.esscher.calibrator.joint;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.esscher.api.Clock;
import org.esscher.api.Interval;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.law.ClockGrid;
import org.esscher.law.Clocks;
import org.esscher.law.NamedClock;
import org.esscher.numerics.Rows;
import org.esscher.spi.Blocks;
import org.esscher.spi.Point;
import org.esscher.spi.Problem;
import org.esscher.spi.Solution;
import org.esscher.spi.Workers;

/**
 * Minimise the sum of {@code ARPE + ksWeight KS}, subject to the Esscher condition.
 *
 * <p>The shared variables are the clock's shape and the tilt. Each asset's block is its beta and
 * the log of its sigma. Keeping the tilt as a variable, with its equation as a constraint, lets the
 * search slide along the boundary at which the transform stops existing.
 */
final class JointProblem implements Problem {

  /** Keeps the coordinates of the tilt and the betas finite, far beyond any market's. */
  private static final Interval SKEW_RANGE = new Interval(-300, 300);

  /** Sigmas from 1e-6 to 7 a period, which hold every traded asset's. */
  private static final Interval LOG_SIGMA_RANGE = new Interval(-14, 2);

  /** A root further off than this many large steps is no longer a nearby point. */
  private static final double FURTHEST_RESTORATION = 20;

  /** Gives distribution functions to about 1e-6, which is all that the KS distances keep. */
  private static final ClockGrid.Demand GRID = ClockGrid.Demand.bounded(3e-7, 0.55);

  /** A residual of the Esscher condition this small is rounding. */
  static final double LINKED = 1e-12;

  /** The secant method needs a handful of steps if a root is near at all. */
  private static final int MOST_SECANT_STEPS = 25;

  private final FixedInputs inputs;
  private final Vector start;

  private final List<Interval> bounds;

  JointProblem(FixedInputs inputs, Vector start) {
    this.inputs = inputs;
    this.start = start;
    // A constant clock has no skew, and no tilt changes it.
    Interval free = inputs.isRandom() ? SKEW_RANGE : new Interval(0, 0);
    List<Interval> all = new ArrayList<>(inputs.space().bounds());
    all.add(free);
    for (int j = 0; j < inputs.assets().size(); j++) {
      all.addAll(List.of(free, LOG_SIGMA_RANGE));
    }
    bounds = List.copyOf(all);
  }

  @Override
  public Vector start() {
    return start;
  }

  @Override
  public List<Interval> bounds() {
    return bounds;
  }

  @Override
  public int equalities() {
    return inputs.isRandom() ? 1 : 0;
  }

  @Override
  public Blocks blocks() {
    return inputs.blocks();
  }

  @Override
  public Optional<Point> at(Vector x) {
    JointPoint point;
    try {
      point = evaluate(x);
    } catch (NoSolutionException undefined) {
      return Optional.empty();
    }
    inputs.task().progress().accept("double calibration, objective " + (float) point.value());
    return Optional.of(point);
  }

  /**
   * Runs the task's optimizer.
   *
   * @throws NoSolutionException with the reason, if the problem is undefined at its start
   */
  Solution solve(double tolerance) {
    try {
      return inputs.task().optimizer().minimize(this, tolerance);
    } catch (NoSolutionException failure) {
      // An optimizer learns only that a point is undefined. Evaluating the start again throws why.
      evaluate(Vector.of(start.size(), k -> bounds.get(k).clamp(start.get(k))));
      throw failure;
    }
  }

  /** Evaluates the nearest point that meets the Esscher condition. */
  JointPoint evaluate(Vector x) {
    NamedClock historical = inputs.clockAt(x);
    double[] moved = x.toArray();
    EsscherCondition condition = condition(historical, moved);
    if (inputs.isRandom() && Math.abs(condition.residual()) > LINKED) {
      condition = restore(historical, moved, condition);
    }
    return JointPoint.of(
        inputs, Vector.of(moved), condition, ClockGrid.of(historical.clock(), GRID));
  }

  /**
   * Moves {@code x} along the residual's gradient, by the secant method, until the residual
   * vanishes.
   */
  private EsscherCondition restore(NamedClock historical, double[] x, EsscherCondition first) {
    double[] origin = x.clone();
    double[] normal = normal(first);
    double before = 0;
    double missBefore = first.residual();
    double length = -missBefore / Rows.dot(normal, normal);
    for (int step = 0;
        step < MOST_SECANT_STEPS
            && Math.abs(length) * Math.sqrt(Rows.dot(normal, normal)) < FURTHEST_RESTORATION;
        step++) {
      System.arraycopy(origin, 0, x, 0, x.length);
      Rows.add(x, length, normal);
      EsscherCondition condition = condition(historical, x);
      if (Math.abs(condition.residual()) <= LINKED) {
        return condition;
      }
      double next =
          length - condition.residual() * (length - before) / (condition.residual() - missBefore);
      before = length;
      missBefore = condition.residual();
      length = next;
    }
    throw new NoSolutionException("No model near this one has an Esscher transform.");
  }

  /** The residual's gradient in the tilt and in the betas that are not held at their ceiling. */
  private double[] normal(EsscherCondition condition) {
    Blocks blocks = blocks();
    Clock clock = condition.clocks().riskNeutral().clock();
    double mean = Clocks.slope(clock, 0);
    double[] normal = new double[blocks.variables()];
    double byTilt = 1;
    for (int j = 0; j < blocks.count(); j++) {
      AssetParameters own = condition.parameters().get(j);
      double slope = Clocks.slope(clock, own.pole());
      if (own.beta()
          < AssetParameters.largestBeta(inputs.assets().get(j), condition.clocks(), own.sigma())) {
        normal[blocks.index(j, blocks.shared())] =
            AssetParameters.BETA_UNIT * (condition.byBeta(j) + condition.byBetaQ(j) / slope);
        byTilt += condition.byBetaQ(j) * (mean / slope - 1) / own.sigma();
      }
    }
    normal[blocks.shared() - 1] = byTilt * condition.clocks().tiltSlope();
    return normal;
  }

  /** Writes back into {@code x} whatever had to be held down. */
  private EsscherCondition condition(NamedClock historical, double[] x) {
    Workers.stopIfInterrupted();
    int shared = blocks().shared();
    x[shared - 1] = Math.min(x[shared - 1], ClockPair.largestCoordinate(historical.clock()));
    ClockPair clocks = ClockPair.of(historical, x[shared - 1]);
    List<AssetParameters> parameters = new ArrayList<>();
    for (int j = 0; j < inputs.assets().size(); j++) {
      double beta = AssetParameters.BETA_UNIT * x[shared + 2 * j];
      double sigma = Math.exp(x[shared + 2 * j + 1]);
      AssetParameters own = AssetParameters.of(inputs.assets().get(j), clocks, beta, sigma);
      x[shared + 2 * j] = own.beta() / AssetParameters.BETA_UNIT;
      parameters.add(own);
    }
    return new EsscherCondition(clocks, parameters, inputs.precision());
  }
}
