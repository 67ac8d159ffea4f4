package org.esscher.calibrator.joint;

import java.util.function.Supplier;
import org.esscher.api.Clock;
import org.esscher.api.InvalidInputException;
import org.esscher.api.NoSolutionException;
import org.esscher.law.NamedClock;

/**
 * The two clocks at a point of the search.
 *
 * @param historical the clock of returns, with mean 1
 * @param tilt the Esscher tilt {@code g}
 * @param riskNeutral the tilted clock
 * @param ceiling the most that {@code lQ(thetaQ + sigma^2 / 2)} may be, a little inside the edge
 */
record ClockPair(NamedClock historical, double tilt, NamedClock riskNeutral, double ceiling) {
  /**
   * The tilt's coordinate is linear, in this unit, until the tilt nears the edge; from there it is
   * the log of the distance left.
   */
  private static final double UNIT = 0.1;

  /** The distance to the edge may shrink by this many factors of e before rounding blurs it. */
  private static final double MOST_FOLDS = 11;

  /** The share of the edge that is kept clear, since the exponent's slope may be infinite there. */
  private static final double CLEARANCE = 1e-3;

  static ClockPair of(NamedClock historical, double coordinate) {
    double edge = historical.clock().edge() / UNIT;
    double tilt =
        UNIT * (Math.min(coordinate, edge) - Math.log1p(Math.exp(-Math.abs(coordinate - edge))));
    NamedClock riskNeutral = unlessRefused(() -> historical.tilted(tilt));
    double edgeQ = riskNeutral.clock().edge();
    return new ClockPair(
        historical,
        tilt,
        riskNeutral,
        Double.isFinite(edgeQ) ? riskNeutral.clock().exponent(edgeQ * (1 - CLEARANCE)) : edgeQ);
  }

  /** The search chose the parameters, so a family's refusal of them is no fault of the input. */
  static NamedClock unlessRefused(Supplier<NamedClock> trial) {
    try {
      return trial.get();
    } catch (InvalidInputException refusal) {
      throw new NoSolutionException("The family refuses a clock: " + refusal.getMessage(), refusal);
    }
  }

  /** Returns the coordinate beyond which the risk-neutral edge would be lost in rounding. */
  static double largestCoordinate(Clock historical) {
    return historical.edge() / UNIT + MOST_FOLDS;
  }

  /** Returns the coordinate of a tilt, or the largest one if the tilt is beyond the edge. */
  static double coordinate(Clock historical, double tilt) {
    double room = (historical.edge() - tilt) / UNIT;
    return room > 0
        ? Math.min(tilt / UNIT - Math.log(-Math.expm1(-room)), largestCoordinate(historical))
        : largestCoordinate(historical);
  }

  /** Returns the tilt's derivative in its coordinate. */
  double tiltSlope() {
    return -UNIT * Math.expm1(-riskNeutral.clock().edge() / UNIT);
  }
}
