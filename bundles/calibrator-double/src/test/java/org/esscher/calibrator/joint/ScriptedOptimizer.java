package org.esscher.calibrator.joint;

import java.util.function.BiFunction;
import org.esscher.spi.Optimizer;
import org.esscher.spi.Problem;
import org.esscher.spi.Solution;

/** An optimizer whose search a test writes. */
record ScriptedOptimizer(BiFunction<Problem, Double, Solution> search) implements Optimizer {
  @Override
  public String id() {
    return "scripted";
  }

  @Override
  public Solution minimize(Problem problem, double tolerance) {
    return search.apply(problem, tolerance);
  }
}
