package org.esscher.spi;

import java.util.List;
import org.esscher.api.NoSolutionException;
import org.esscher.api.ReturnLaw;
import org.osgi.annotation.versioning.ConsumerType;

/** A measure of the risk of a log-return, larger for worse. */
@ConsumerType
public interface RiskMeasure extends Plugin {
  /**
   * Returns the risk, in units of log-return; positive infinity if the law lacks the moments that
   * it needs.
   *
   * @param tail the probability of the worst outcomes, in (0, 0.5]
   * @throws NoSolutionException if it cannot be computed accurately
   */
  double of(ReturnLaw law, double tail);

  /** Tells whether it is convex in a portfolio's weights. Only such measures are minimised. */
  boolean isConvex();

  /**
   * Promises that doubling the return doubles the risk, and that it is linear in the drift. Without
   * the promise the kernel tries it out. A measure that is not so is still minimised if it is
   * convex, but has no contributions.
   */
  default boolean promisesHomogeneity() {
    return false;
  }

  /** Returns other names that choose it, unless they are another measure's id. */
  default List<String> synonyms() {
    return List.of();
  }
}
