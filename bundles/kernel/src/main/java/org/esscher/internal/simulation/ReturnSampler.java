package org.esscher.internal.simulation;

import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.esscher.Law;
import org.esscher.Outlook;
import org.esscher.Scenarios;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Model;
import org.esscher.api.Scaling;
import org.esscher.api.Vector;
import org.esscher.internal.RemarkCollector;
import org.esscher.internal.Toolset;
import org.esscher.internal.horizon.Horizon;
import org.esscher.internal.horizon.ReturnForecast;
import org.esscher.law.JointLaw;
import org.esscher.numerics.Cholesky;
import org.esscher.spi.Workers;

/**
 * Draws paths, step by step. Under either scaling, a path's sum up to any step has the law of that
 * horizon. Independent steps each draw the clock. A self-similar path draws it once, and so is calm
 * or stormy throughout.
 */
public final class ReturnSampler {
  private final Scaling scaling;
  private final Horizon step;
  private final Vector stepMean;
  private final Cholesky dispersion;
  private final DoubleSupplier clock;

  private final ZigguratSampler.NormalizedGaussian normal;
  private double time;

  ReturnSampler(JointLaw period, Scaling scaling, double periods, UniformRandomProvider random) {
    this.scaling = scaling;

    step = Horizon.of(period, scaling, periods);
    stepMean = step.law().mean();
    normal = ZigguratSampler.NormalizedGaussian.of(random);
    dispersion = JointLaw.factor(step.law().dispersion());
    Vector theta = step.law().theta();
    clock = ClockSampler.of(step, Math.sqrt(theta.dot(dispersion.solve(theta)))).apply(random);
  }

  /** Draws a model's paths under one of its laws. */
  public static Stream<Scenarios.Step> paths(
      Toolset tools, Model model, Scenarios wanted, Law law, RemarkCollector remarks) {
    boolean surface = law == Law.IMPLIED && model.surface().isPresent();
    if (surface && wanted.steps() > 1) {
      throw new InvalidInputException(
          "A surface gives the law at each horizon, and no paths, so it cannot be drawn in %s steps. Draw one step over the whole horizon."
              .formatted(wanted.steps()));
    }
    Outlook outlook = new Outlook(Outlook.DEFAULT.tail(), wanted.periods() * wanted.steps(), law);
    ReturnForecast forecast = ReturnForecast.of(tools, model, outlook);
    forecast.remarkOn(Vector.of(model.assets().size(), j -> 1), remarks);
    if (surface) {
      Scenarios once = new Scenarios(wanted.paths(), 1, 1, wanted.seed());
      return paths(once, forecast.horizon().law(), Scaling.LEVY);
    }
    return paths(wanted, forecast.period(), law == Law.HISTORICAL ? model.scaling() : Scaling.LEVY);
  }

  /** Draws the steps one at a time, path by path, so any number fits in memory. */
  public static Stream<Scenarios.Step> paths(Scenarios wanted, JointLaw period, Scaling scaling) {
    ReturnSampler sampler =
        new ReturnSampler(
            period, scaling, wanted.periods(), RandomSource.XO_SHI_RO_256_PP.create(wanted.seed()));

    Vector zero = Vector.of(new double[period.mu().size()]);
    Scenarios.Step before = new Scenarios.Step(0, wanted.steps(), zero, zero);
    return Stream.iterate(before, last -> sampler.after(last, wanted.steps()))
        .skip(1)
        .limit(wanted.paths() * wanted.steps());
  }

  private Scenarios.Step after(Scenarios.Step last, int steps) {
    Workers.stopIfInterrupted();
    if (last.step() == steps) {
      Vector first = Vector.of(next(1));
      return new Scenarios.Step(last.path() + 1, 1, first, first);
    }
    Vector move = Vector.of(next(last.step() + 1));
    Vector sum = Vector.of(move.size(), j -> last.cumulative().get(j) + move.get(j));
    return new Scenarios.Step(last.path(), last.step() + 1, move, sum);
  }

  /** Draws the returns over a path's step, counted from 1. */
  double[] next(int number) {
    boolean fresh = number == 1 || scaling == Scaling.LEVY;
    time = fresh ? clock.getAsDouble() : time;
    JointLaw law = step.law();
    double[] returns = dispersion.colour(normal.samples(law.mu().size()).toArray());
    // The skew's part of the sum grows as the root of the steps, so each later step adds less of
    // it.
    double share = Math.sqrt(number) - Math.sqrt(number - 1.0);
    for (int j = 0; j < returns.length; j++) {
      double centre = law.mu().get(j) * step.draws() + law.theta().get(j) * time;
      returns[j] =
          (fresh ? centre : stepMean.get(j) + share * (centre - stepMean.get(j)))
              + Math.sqrt(time) * returns[j];
    }
    return returns;
  }
}
