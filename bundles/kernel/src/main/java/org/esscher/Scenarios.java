package org.esscher;

import java.util.stream.Stream;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Require;
import org.esscher.api.Scaling;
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
          "There must be at least one path and one step, but there are %s and %s."
              .formatted(paths, steps));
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

  /**
   * Draws independent steps from one period's law, one at a time and path by path, so any number
   * fits in memory.
   */
  public Stream<Step> of(JointLaw law) {
    return ReturnSampler.paths(this, law, Scaling.LEVY);
  }
}
