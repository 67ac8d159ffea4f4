package org.esscher.optimizer.neldermead;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import org.esscher.api.NoSolutionException;
import org.esscher.spi.Optimizer;
import org.esscher.spi.Point;
import org.esscher.spi.Problem;
import org.esscher.spi.Solution;

/**
 * Minimises from values alone. A simplex works only in a few dimensions, so large problems are cut
 * up: along their blocks if they have some, and otherwise into small groups of variables.
 */
@ServiceProvider(value = Optimizer.class, resolution = Resolution.OPTIONAL)
public final class NelderMeadOptimizer implements Optimizer {
  @Override
  public String id() {
    return "nelder-mead";
  }

  @Override
  public String description() {
    return "Nelder-Mead simplex, without derivatives";
  }

  @Override
  public Solution minimize(Problem problem, double tolerance) {
    CountingEvaluator evaluator = new CountingEvaluator(problem);
    String undefined = "The problem is undefined at the start of the search.";
    Point start =
        evaluator
            .at(problem.start().toArray())
            .orElseThrow(() -> new NoSolutionException(undefined));
    return problem.blocks().count() > 1 && problem.blocks().size() > 0
        ? new NestedSearch(evaluator, start, tolerance).run()
        : new GroupSearch(evaluator, start, tolerance).run();
  }
}
