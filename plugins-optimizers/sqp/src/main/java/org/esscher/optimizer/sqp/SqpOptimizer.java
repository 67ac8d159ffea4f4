package org.esscher.optimizer.sqp;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import org.esscher.spi.Optimizer;
import org.esscher.spi.Problem;
import org.esscher.spi.Solution;

/**
 * Sequential quadratic programming on an exact penalty function (Fletcher's Sl1QP). Kinks stay in
 * each quadratic programme, so they need no smoothing, and blocks keep its cost linear.
 */
@ServiceProvider(value = Optimizer.class, resolution = Resolution.OPTIONAL)
public final class SqpOptimizer implements Optimizer {
  @Override
  public String id() {
    return "sqp";
  }

  @Override
  public String description() {
    return "Sequential quadratic programming";
  }

  @Override
  public boolean isDefault() {
    return true;
  }

  @Override
  public Solution minimize(Problem problem, double tolerance) {
    return new DampedSearch(problem, tolerance).run();
  }
}
