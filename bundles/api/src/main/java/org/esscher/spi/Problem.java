package org.esscher.spi;

import java.util.List;
import java.util.Optional;
import org.esscher.api.Interval;
import org.esscher.api.Vector;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A function to minimise, with bounds and constraints. Calibrators implement it. Variables are
 * scaled so that 1 is a large step, and constraints so that 1e-9 is a negligible violation.
 */
@ConsumerType
public interface Problem {
  /** Returns the first point to try. */
  Vector start();

  /** Returns each variable's bounds. */
  List<Interval> bounds();

  /**
   * Evaluates the problem at a point within the bounds, or returns nothing where it is undefined. A
   * problem that can cheaply restore its own constraints may evaluate a nearby point instead.
   */
  Optional<Point> at(Vector x);

  /** Returns how many of the first constraints must equal 0. The others must not exceed 0. */
  default int equalities() {
    return 0;
  }

  /** Returns the block structure of the objective. */
  default Blocks blocks() {
    return Blocks.none(start().size());
  }
}
