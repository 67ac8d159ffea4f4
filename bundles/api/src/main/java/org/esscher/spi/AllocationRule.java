package org.esscher.spi;

import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.osgi.annotation.versioning.ConsumerType;

/** A way to pick a portfolio's weights. */
@ConsumerType
public interface AllocationRule extends Plugin {
  /**
   * Returns a weight for each asset; they add up to 1. If they break a limit, the kernel takes the
   * nearest that do not, with a note.
   *
   * @throws NoSolutionException if the rule has no answer
   */
  Vector weights(Allocation task);

  /** Returns what the rule needs to know of the assets. */
  default Basis basis() {
    return Basis.RISK_MEASURE;
  }

  /**
   * Words its aim for a report, to end the sentence "The portfolio was picked ...".
   *
   * @param risk the mandate's risk measure in words, such as "average value at risk"
   * @param relative whether the risk is that of the return less a benchmark's
   */
  default String aim(String risk, boolean relative) {
    return "by the rule " + id();
  }

  /** What a rule needs. A backtest fits no more than that, unless a strategy names a model. */
  enum Basis {
    /** The names alone. The rule must not ask its task for anything that a model gives. */
    NAMES,
    /** Means and covariances. Its task's risk is the standard deviation. */
    COVARIANCE,
    /** The whole law. Its task's risk is the mandate's risk measure. */
    RISK_MEASURE
  }
}
