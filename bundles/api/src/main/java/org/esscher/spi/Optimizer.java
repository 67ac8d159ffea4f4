package org.esscher.spi;

import org.esscher.api.NoSolutionException;
import org.osgi.annotation.versioning.ConsumerType;

/** A method of constrained minimisation. */
@ConsumerType
public interface Optimizer extends Plugin {
  /**
   * Searches for a local minimum. Trial points at which the problem is undefined never end the
   * search.
   *
   * @param tolerance stop when no step promises to lower the objective by more than this
   * @throws NoSolutionException if the problem is undefined at its start
   */
  Solution minimize(Problem problem, double tolerance);
}
