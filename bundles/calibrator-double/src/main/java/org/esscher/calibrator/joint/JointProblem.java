package org.esscher.calibrator.joint;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.esscher.api.Clock;
import org.esscher.api.EsscherException;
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

/**
 * Minimise the sum of {@code ARPE + ksWeight KS}, subject to the Esscher condition.
 *
 * <p>The shared variables are the clock's shape and the tilt. Each asset's block is its beta and
 * the log of its sigma. Keeping the tilt as a variable, with its equation as a constraint, lets the
 * search slide along the boundary at which the transform stops existing.
 */
final class JointProblem implements Problem {
  private static final ClockGrid.Demand GRID = ClockGrid.Demand.bounded(3e-7, 0.55);
  static final double LINKED = 1e-12;
  private static final int MOST_SECANT_STEPS = 25;

  private final Setting setting;
  private final Vector start;

  private final List<Interval> bounds;

  JointProblem(Setting setting, Vector start) {
    this.setting = setting;
    this.start = start;
    // A constant clock has no skew, and no tilt changes it.
    Interval free = setting.isRandom() ? new Interval(-300, 300) : new Interval(0, 0);
    List<Interval> all = new ArrayList<>(setting.space().bounds());
    all.add(free);
    for (int j = 0; j < setting.assets().size(); j++) {
      all.addAll(List.of(free, new Interval(-14, 2)));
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
    return setting.isRandom() ? 1 : 0;
  }

  @Override
  public Blocks blocks() {
    return setting.blocks();
  }

  @Override
  public Optional<Point> at(Vector x) {
    try {
      JointPoint point = evaluate(x);
      setting.task().progress().accept("double calibration, objective " + (float) point.value());
      return Optional.of(point);
    } catch (EsscherException undefined) {
      return Optional.empty();
    }
  }

  /** Evaluates the nearest point that meets the Esscher condition. */
  JointPoint evaluate(Vector x) {
    NamedClock historical = setting.space().at(x);
    double[] moved = x.toArray();
    Link link = link(historical, moved);
    if (setting.isRandom() && Math.abs(link.residual()) > LINKED) {
      link = restore(historical, moved, link);
    }
    return JointPoint.of(setting, Vector.of(moved), link, ClockGrid.of(historical.clock(), GRID));
  }

  /**
   * Moves {@code x} along the residual's gradient, by the secant method, until the residual
   * vanishes.
   */
  private Link restore(NamedClock historical, double[] x, Link first) {
    double[] origin = x.clone();
    double[] normal = normal(first);
    double before = 0;
    double missBefore = first.residual();
    double length = -missBefore / Rows.dot(normal, normal);
    for (int step = 0;
        step < MOST_SECANT_STEPS && Math.abs(length) * Math.sqrt(Rows.dot(normal, normal)) < 20;
        step++) {
      System.arraycopy(origin, 0, x, 0, x.length);
      Rows.add(x, length, normal);
      Link link = link(historical, x);
      if (Math.abs(link.residual()) <= LINKED) {
        return link;
      }
      double next = length - link.residual() * (length - before) / (link.residual() - missBefore);
      before = length;
      missBefore = link.residual();
      length = next;
    }
    throw new NoSolutionException("No model near this one has an Esscher transform.");
  }

  /** The residual's gradient in the tilt and in the betas that are not held at their ceiling. */
  private double[] normal(Link link) {
    Blocks blocks = blocks();
    Clock clock = link.measures().riskNeutral().clock();
    double mean = Clocks.slope(clock, 0);
    double[] normal = new double[blocks.variables()];
    double byTilt = 1;
    for (int j = 0; j < blocks.count(); j++) {
      AssetState state = link.states().get(j);
      double slope = Clocks.slope(clock, state.pole());
      if (state.beta()
          < AssetState.largestBeta(setting.assets().get(j), link.measures(), state.sigma())) {
        normal[blocks.index(j, blocks.shared())] =
            AssetState.BETA_UNIT * (link.byBeta(j) + link.byBetaQ(j) / slope);
        byTilt += link.byBetaQ(j) * (mean / slope - 1) / state.sigma();
      }
    }
    normal[blocks.shared() - 1] = byTilt * link.measures().tiltSlope();
    return normal;
  }

  /** Writes back into {@code x} whatever had to be held down. */
  private Link link(NamedClock historical, double[] x) {
    int shared = blocks().shared();
    x[shared - 1] = Math.min(x[shared - 1], Measures.largestCoordinate(historical.clock()));
    Measures measures = Measures.of(historical, x[shared - 1]);
    List<AssetState> states = new ArrayList<>();
    for (int j = 0; j < setting.assets().size(); j++) {
      AssetState state =
          AssetState.of(
              setting.assets().get(j),
              measures,
              AssetState.BETA_UNIT * x[shared + 2 * j],
              Math.exp(x[shared + 2 * j + 1]));
      x[shared + 2 * j] = state.beta() / AssetState.BETA_UNIT;
      states.add(state);
    }
    return new Link(measures, states, setting.precision());
  }
}
