package org.esscher.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.esscher.api.Clock;
import org.esscher.api.Fit;
import org.esscher.api.Margin;
import org.esscher.api.Model;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.internal.Toolset;
import org.esscher.internal.horizon.ImpliedLaw;
import org.esscher.internal.horizon.Laws;
import org.esscher.law.ClockGrid;
import org.esscher.law.Clocks;
import org.esscher.law.InvertedLaw;
import org.esscher.law.JointLaw;
import org.esscher.law.Ragged;
import org.esscher.law.ShapeSpace;
import org.esscher.law.Smile;
import org.esscher.law.StandardMargin;
import org.esscher.numerics.Rows;
import org.esscher.spi.SmilePricer;

/**
 * Measures how well a model fits, on finer grids than a search uses.
 *
 * @param data what it was fitted to
 */
record Goodness(Toolset tools, Snapshot data, Model model) {
  /** Far below the last digit of a distance that is shown. */
  private static final double GRID_TOLERANCE = 1e-8;

  /** In the log of the clock's time. */
  private static final double GRID_STEP = 0.35;

  /**
   * With skew, the normal law switches on within {@code 1 / sqrt(x beta)} in the log of time. The
   * grid follows that while its step is at most the root of this times as long.
   */
  private static final double SHARPEST = 1;

  /** The step of a finite difference in a shape's coordinate. */
  private static final double SHAPE_STEP = 1e-6;

  /** A smaller squared slope is the error of that finite difference. */
  private static final double LEAST_CHANGE = 1e-9;

  Fit.Returns ofReturns(ShapeSpace space) {
    JointLaw law = Laws.historical(tools, model);
    int n = data.assets().size();
    int days = data.returns().rows();
    StandardMargin margin =
        new StandardMargin(
            ClockGrid.of(law.clock(), ClockGrid.Demand.bounded(GRID_TOLERANCE, GRID_STEP)));
    List<Double> distances = tools.workers().map(n, j -> distance(law, margin, j));
    int[] history = Ragged.counts(data.returns());
    KolmogorovSmirnovTest test = new KolmogorovSmirnovTest();
    Vector pValues =
        Vector.of(n, j -> Math.max(0, Math.min(1, 1 - test.cdf(distances.get(j), history[j]))));
    int parameters =
        n * (n + 1) / 2 + (Clocks.isConstant(law.clock()) ? n : 2 * n) + freeShapes(space);
    return new Fit.Returns(
        days,
        parameters,
        law.logDensities(data.returns(), tools.workers()).sum(),
        Vector.of(n, distances::get),
        pValues,
        Arrays.stream(history).boxed().toList());
  }

  private double distance(JointLaw law, StandardMargin margin, int asset) {
    double sigma = model.diffusion().sigma().get(asset);
    double[] standard = data.returnsOf(asset).toArray();
    Arrays.setAll(standard, day -> (standard[day] - law.mu().get(asset)) / sigma);
    Arrays.sort(standard);
    double beta = law.theta().get(asset) / sigma;
    double reach = Math.max(-standard[0], standard[standard.length - 1]);
    return Math.abs(beta) * reach * GRID_STEP * GRID_STEP <= SHARPEST
        ? margin.distance(standard, beta)
        : StandardMargin.distance(
            standard, new InvertedLaw(new Margin(law.clock(), 0, beta, 1, 1))::cdf);
  }

  Fit.Smiles ofSmiles(Fit.Returns returns, double ksWeight) {
    ImpliedLaw law = ImpliedLaw.of(tools, model);
    SmilePricer pricer = tools.pricer().on(law.clock(), List.of());
    List<Double> arpe = tools.workers().map(data.assets().size(), j -> error(law, pricer, j));
    double objective =
        arpe.stream().filter(Double::isFinite).mapToDouble(each -> each).sum()
            + ksWeight * returns.ks().sum();
    return new Fit.Smiles(objective, ksWeight, Vector.of(arpe.size(), arpe::get));
  }

  private double error(ImpliedLaw law, SmilePricer pricer, int asset) {
    // With one period in a year, a smile's periods are its maturity.
    return Smile.of(data.quotes().get(asset), law.carry().growth(asset), 1).stream()
        .flatMapToDouble(
            smile -> {
              Margin margin = law.margin(asset, smile.periods());
              return Arrays.stream(
                  new Smile(margin.periods(), smile.logStrikes(), smile.spreads())
                      .errors(pricer, margin.theta(), margin.sigma()));
            })
        .map(Math::abs)
        .average()
        .orElse(Double.NaN);
  }

  /**
   * Counts the directions in which the shape changes a clock of mean 1. A family's own scale
   * parameter is not one.
   */
  private static int freeShapes(ShapeSpace space) {
    Vector start = space.start();
    Vector here = fingerprint(space, start);
    List<double[]> basis = new ArrayList<>();
    for (int k = 0; k < space.size(); k++) {

      double step = space.inwards(start, k, SHAPE_STEP);
      double[] moved = start.toArray();
      moved[k] = space.bounds().get(k).clamp(moved[k] + step);
      Vector there = fingerprint(space, Vector.of(moved));
      double[] change = Vector.of(here.size(), i -> (there.get(i) - here.get(i)) / step).toArray();
      basis.forEach(
          known -> Rows.add(change, -Rows.dot(change, known) / Rows.dot(known, known), known));
      if (Rows.dot(change, change) > LEAST_CHANGE) {
        basis.add(change);
      }
    }
    return basis.size();
  }

  /** Samples the exponent over six decades, which tells any two shapes apart. */
  private static Vector fingerprint(ShapeSpace space, Vector x) {
    Clock clock = space.at(x).clock();
    return Vector.of(12, i -> Math.log(-clock.exponent(-0.05 * Math.pow(3, i))));
  }
}
