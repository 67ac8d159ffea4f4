package org.esscher.spi;

/**
 * Where an optimizer stopped.
 *
 * @param point the best point that it found
 * @param status why it stopped
 * @param iterations the number of steps
 * @param evaluations the number of times that it evaluated the problem, a single block counting as
 *     its share
 */
public record Solution(Point point, Status status, int iterations, int evaluations) {
  /** Tells whether the point is a local minimum that meets the constraints. */
  public boolean converged() {
    return status == Status.CONVERGED;
  }

  /** Why a search stopped. */
  public enum Status {
    /** No step promises more than the tolerance, and the constraints hold. */
    CONVERGED,
    /** Steps that promise progress fail to bring it. */
    STALLED,
    /** The search used up its iterations. */
    EXHAUSTED,
    /** No nearby point meets the constraints. */
    INFEASIBLE
  }
}
