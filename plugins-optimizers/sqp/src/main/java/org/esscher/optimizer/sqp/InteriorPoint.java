package org.esscher.optimizer.sqp;

import java.util.Arrays;
import org.esscher.numerics.Rows;
import org.esscher.optimizer.sqp.Subproblem.Maximum;
import org.esscher.spi.Workers;

/**
 * Solves a {@link Subproblem} by Mehrotra's predictor-corrector method (SIAM J. Optim. 2, 1992).
 *
 * <p>Each maximum has a ceiling, which is eliminated from Newton's equations. Slacks and
 * multipliers are stored for the lower bounds, the upper bounds, and then every piece.
 */
final class InteriorPoint {

  /** Several times the usual count. A gap that is still open then is held open by rounding. */
  private static final int MOST_ITERATIONS = 80;

  /** A step goes this share of the way to the boundary, so that no slack becomes 0. */
  private static final double TO_BOUNDARY = 0.995;

  /** A step that leaves more than this share of the gap has made no progress. */
  private static final double STUCK = 0.9;

  /** The share of the gap that a plain centring step aims at. */
  private static final double CENTRING = 0.3;

  /** Steps aim this many times below the wanted gap. Less would only spoil the conditioning. */
  private static final double OVERSHOOT = 10;

  /** The second-order term of a predictor shorter than this is scaled down with it. */
  private static final double SHORT_PREDICTOR = 0.1;

  /** Gives a fixed variable an interior to start in. */
  private static final double LEAST_WIDTH = 1e-12;

  /** The start keeps this share of each variable's range from its bounds. */
  private static final double START_INSIDE = 0.1;

  /** A ceiling starts this far above pieces that are equal, and less if their weight is above 1. */
  private static final double LEAST_HEADROOM = 0.02;

  /**
   * A heavy maximum's ceiling adds only this part of its pieces' range, to keep the first gap
   * small.
   */
  private static final double HEAVY_HEADROOM_DIVISOR = 10;

  /** Keeps the bounds' first multipliers positive where the gradient is 0. */
  private static final double LEAST_CUSHION = 1e-6;

  /** Keeps the first multipliers of a narrow range from being huge. */
  private static final double LEAST_START_SLACK = 1e-3;

  private final Subproblem model;
  private final double damping;
  private final ArrowSystem system;
  private final int n;
  private final double[] move;
  private final double[] slack;
  private final double[] dual;
  private final double[] stiffness;
  private final double[] aim;
  private final double[] slackChange;
  private final double[] dualChange;

  private InteriorPoint(Subproblem model, double damping) {
    this.model = model;
    this.damping = damping;
    system = new ArrowSystem(model);
    n = model.size();
    int pairs = 2 * n + model.kinks().stream().mapToInt(kink -> kink.values().length).sum();
    move = new double[n];
    slack = new double[pairs];
    dual = new double[pairs];
    stiffness = new double[pairs];
    aim = new double[pairs];
    slackChange = new double[pairs];
    dualChange = new double[pairs];
  }

  /** Minimises the model plus {@code damping d'd / 2}, to within a gap if rounding allows. */
  static Step solve(Subproblem model, double damping, double gap) {
    return new InteriorPoint(model, damping).run(gap);
  }

  private Step run(double wanted) {
    start();
    double lastGap = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      Workers.stopIfInterrupted();
      double gap = Rows.dot(slack, dual);
      if (gap <= wanted || !factor()) {
        break;
      }
      double[] smooth = model.gradientAt(move);
      Rows.add(smooth, damping, move);
      Arrays.fill(aim, 0);
      direction(smooth);
      double length = longestStep();
      double predicted = 0;
      for (int i = 0; i < slack.length; i++) {
        predicted += (slack[i] + length * slackChange[i]) * (dual[i] + length * dualChange[i]);
      }
      // The predictor misleads when it is cut very short, and can even cycle. A plain centring step
      // cannot.
      boolean stuck = gap > STUCK * lastGap;
      lastGap = gap;
      double target =
          Math.max((stuck ? CENTRING : Math.pow(predicted / gap, 3)) * gap, wanted / OVERSHOOT)
              / slack.length;
      double trust = stuck ? 0 : length > SHORT_PREDICTOR ? 1 : length;
      for (int i = 0; i < slack.length; i++) {
        aim[i] = (target - trust * slackChange[i] * dualChange[i]) / slack[i];
      }
      double[] change = direction(smooth);
      length = Math.min(1, TO_BOUNDARY * longestStep());
      if (!Double.isFinite(length * Rows.dot(change, change))) {
        break;
      }
      Rows.add(move, length, change);
      Rows.add(slack, length, slackChange);
      Rows.add(dual, length, dualChange);
    }
    return finish(Rows.dot(slack, dual));
  }

  /** Starts strictly inside the bounds and below the ceilings. */
  private void start() {
    for (int i = 0; i < n; i++) {
      double width = Math.max(model.upper()[i] - model.lower()[i], LEAST_WIDTH);
      slack[i] =
          Math.max(START_INSIDE * width, Math.min((1 - START_INSIDE) * width, -model.lower()[i]));
      slack[n + i] = width - slack[i];
      move[i] = model.lower()[i] + slack[i];
    }
    int at = 2 * n;
    double[] residual = model.gradientAt(move);
    Rows.add(residual, damping, move);
    for (Maximum kink : model.kinks()) {
      int count = kink.values().length;
      double highest = Double.NEGATIVE_INFINITY;
      double lowest = Double.POSITIVE_INFINITY;
      for (int p = 0; p < count; p++) {
        slack[at + p] = kink.values()[p] + model.dot(kink.block(), kink.slopes()[p], move);
        highest = Math.max(highest, slack[at + p]);
        lowest = Math.min(lowest, slack[at + p]);
      }
      double headroom =
          Math.min(
              LEAST_HEADROOM + (highest - lowest) / 2,
              LEAST_HEADROOM / kink.weight() + (highest - lowest) / HEAVY_HEADROOM_DIVISOR);
      double total = 0;
      for (int p = 0; p < count; p++) {
        slack[at + p] = highest - slack[at + p] + headroom;
        total += 1 / slack[at + p];
      }
      for (int p = 0; p < count; p++, at++) {
        dual[at] = kink.weight() / (total * slack[at]);
        model.add(kink.block(), dual[at], kink.slopes()[p], residual);
      }
    }
    // The bounds' multipliers take up the whole residual, so the start is feasible for the dual
    // too.
    double cushion = LEAST_CUSHION;
    for (int i = 0; i < n; i++) {
      cushion += Math.abs(residual[i]) * Math.min(slack[i], slack[n + i]) / n;
    }
    for (int i = 0; i < n; i++) {
      double base = cushion / Math.max(LEAST_START_SLACK, Math.min(slack[i], slack[n + i]));
      dual[i] = base + Math.max(residual[i], 0);
      dual[n + i] = base + Math.max(-residual[i], 0);
    }
  }

  private boolean factor() {
    for (int i = 0; i < slack.length; i++) {
      stiffness[i] = dual[i] / slack[i];
    }
    double[] diagonal = new double[n];
    Arrays.setAll(diagonal, i -> damping + stiffness[i] + stiffness[n + i]);
    system.reset(diagonal);
    int at = 2 * n;
    for (Maximum kink : model.kinks()) {
      double[][] slopes = kink.slopes();
      if (slopes.length == 2) {
        system.addOuter(
            kink.block(),
            stiffness[at] * stiffness[at + 1] / (stiffness[at] + stiffness[at + 1]),
            slopes[0],
            slopes[1]);
      } else {
        double total = 0;
        double[] centre = new double[slopes[0].length];
        for (int p = 0; p < slopes.length; p++) {
          total += stiffness[at + p];
        }
        for (int p = 0; p < slopes.length; p++) {
          Rows.add(centre, stiffness[at + p] / total, slopes[p]);
        }
        for (int p = 0; p < slopes.length; p++) {
          system.addOuter(kink.block(), stiffness[at + p], slopes[p], centre);
        }
      }
      at += slopes.length;
    }
    return system.factor();
  }

  /**
   * Newton's direction towards {@code dual = aim}, which also fills in the changes of slacks and
   * multipliers.
   */
  private double[] direction(double[] smooth) {
    double[] side = new double[n];
    for (int i = 0; i < n; i++) {
      side[i] = aim[i] - aim[n + i] - smooth[i];
    }
    int at = 2 * n;
    for (Maximum kink : model.kinks()) {
      int count = kink.values().length;
      double total = 0;
      double surplus = -kink.weight();
      for (int p = at; p < at + count; p++) {
        total += stiffness[p];
        surplus += aim[p];
      }
      for (int p = 0; p < count; p++, at++) {
        model.add(kink.block(), stiffness[at] * surplus / total - aim[at], kink.slopes()[p], side);
      }
    }
    double[] change = system.solve(side);
    for (int i = 0; i < n; i++) {
      slackChange[i] = change[i];
      slackChange[n + i] = -change[i];
    }
    at = 2 * n;
    int constraint = 0;
    for (Maximum kink : model.kinks()) {
      int count = kink.values().length;
      double total = 0;
      double ceiling = -kink.weight();
      for (int p = 0; p < count; p++) {
        // Only differences between pieces matter. A constraint's is so tiny that the system must
        // supply it.
        slackChange[at + p] =
            kink.block() != Subproblem.GLOBAL
                ? model.dot(kink.block(), kink.slopes()[p], change)
                : p == 0 ? system.stretch(constraint++) : 0;
        total += stiffness[at + p];
        ceiling += aim[at + p] + stiffness[at + p] * slackChange[at + p];
      }
      for (int p = 0; p < count; p++, at++) {
        slackChange[at] = ceiling / total - slackChange[at];
      }
    }
    for (int i = 0; i < slack.length; i++) {
      dualChange[i] = aim[i] - dual[i] - stiffness[i] * slackChange[i];
    }
    return change;
  }

  private double longestStep() {
    double length = 1 / TO_BOUNDARY;
    for (int i = 0; i < slack.length; i++) {
      if (slack[i] + length * slackChange[i] < 0) {
        length = -slack[i] / slackChange[i];
      }
      if (dual[i] + length * dualChange[i] < 0) {
        length = -dual[i] / dualChange[i];
      }
    }
    return length;
  }

  private double[][] multipliers() {
    double[][] multipliers = new double[model.kinks().size()][];
    int at = 2 * n;
    for (int k = 0; k < multipliers.length; k++) {
      multipliers[k] = Arrays.copyOfRange(dual, at, at + model.kinks().get(k).values().length);
      at += multipliers[k].length;
    }
    return multipliers;
  }

  /** Adds to the gap what the multipliers' rounding can hide, at unit curvature. */
  private Step finish(double gap) {
    Arrays.setAll(move, i -> Math.max(model.lower()[i], Math.min(model.upper()[i], move[i])));
    double[][] multipliers = multipliers();
    double[] residual = new Step(move, multipliers, gap).lagrangianGradient(model, move);
    Arrays.setAll(residual, i -> residual[i] + damping * move[i] - dual[i] + dual[n + i]);
    return new Step(move, multipliers, gap + Rows.dot(residual, residual));
  }
}
