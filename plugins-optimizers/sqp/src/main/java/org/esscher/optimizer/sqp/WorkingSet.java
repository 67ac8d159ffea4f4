package org.esscher.optimizer.sqp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Solves a dense {@link Subproblem} in the variables that are off their bounds, and frees the
 * others only if they would gain.
 */
final class WorkingSet {
  /** A variable this close to a bound is on it: an interior-point method never quite arrives. */
  private static final double ON_BOUND = 1e-7;

  /** With fewer variables, solving for all of them costs less than solving twice. */
  private static final int LEAST_WORTH_REDUCING = 16;

  private WorkingSet() {}

  static Step solve(Subproblem model, double damping, double gap) {
    int n = model.size();
    if (model.blocks().count() > 1 || n < LEAST_WORTH_REDUCING) {
      return InteriorPoint.solve(model, damping, gap);
    }
    BitSet free = new BitSet();
    IntStream.range(0, n)
        .filter(i -> Math.min(-model.lower()[i], model.upper()[i]) > ON_BOUND)
        .forEach(free::set);
    if (free.isEmpty()) {
      free.set(0);
    }
    while (true) {
      int[] indices = free.stream().toArray();
      Step part = InteriorPoint.solve(model.restrictedTo(indices), damping, gap);
      double[] move = new double[n];
      for (int k = 0; k < indices.length; k++) {
        move[indices[k]] = part.move()[k];
      }
      double[] pull = part.lagrangianGradient(model, move);
      double[] gains = new double[n];
      Arrays.setAll(
          gains,
          i -> free.get(i) ? 0 : -pull[i] * (pull[i] > 0 ? model.lower()[i] : model.upper()[i]));
      int[] wanting =
          IntStream.range(0, n)
              .filter(i -> gains[i] > gap && gains[i] > ON_BOUND * Math.abs(pull[i]))
              .boxed()
              .sorted(Comparator.comparingDouble(i -> -gains[i]))
              .limit(Math.max(2 * LEAST_WORTH_REDUCING, indices.length))
              .mapToInt(i -> i)
              .toArray();
      if (wanting.length == 0) {
        return new Step(move, part.multipliers(), part.gap());
      }
      Arrays.stream(wanting).forEach(free::set);
    }
  }
}
