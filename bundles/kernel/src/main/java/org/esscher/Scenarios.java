package org.esscher;

import java.util.stream.Stream;
import org.apache.commons.rng.simple.RandomSource;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Require;
import org.esscher.api.Vector;
import org.esscher.internal.simulation.ReturnSampler;
import org.esscher.law.JointLaw;

/**
 * Random paths of log-returns to draw from a model.
 *
 * @param paths the number of paths
 * @param steps the number of steps in each; with 1, each path is one scenario
 * @param periods the length of a step, normally in trading days
 * @param seed the seed of the random numbers
 */
public record Scenarios(long paths, int steps, double periods, long seed) {
  /** Checks the sizes. */
  public Scenarios {
    if (paths < 1 || steps < 1 || paths > Long.MAX_VALUE / steps) {
      throw new InvalidInputException(
          "There must be at least one path and one step, but there are "
              + paths
              + " and "
              + steps
              + ".");
    }
    Require.positive("The length of a step", periods);
  }

  /**
   * One step of one path.
   *
   * @param path the path, counted from 1
   * @param step the step, counted from 1
   * @param logReturns each asset's log-return over the step
   * @param cumulative each asset's log-return since the path began
   */
  public record Step(long path, int step, Vector logReturns, Vector cumulative) {}

  /** Draws the steps one at a time, path by path, so any number fits in memory. */
  public Stream<Step> of(JointLaw law) {
    ReturnSampler sampler =
        new ReturnSampler(law, periods, RandomSource.XO_SHI_RO_256_PP.create(seed));
    Vector zero = Vector.of(new double[law.mu().size()]);
    return Stream.iterate(
            new Step(0, steps, zero, zero),
            last -> {
              Vector move = Vector.of(sampler.next());
              return last.step() == steps
                  ? new Step(last.path() + 1, 1, move, move)
                  : new Step(
                      last.path(),
                      last.step() + 1,
                      move,
                      Vector.of(move.size(), j -> last.cumulative().get(j) + move.get(j)));
            })
        .skip(1)
        .limit(paths * steps);
  }
}
