package org.esscher.pricer.fft;

import org.esscher.api.Complex;
import org.esscher.api.Margin;

/**
 * The line {@code Re z} along which the transform is sampled.
 *
 * @param line its position: above 1 for calls, below 0 for puts, or between the poles for both
 * @param clearance its distance from the nearest singularity
 */
record DampingLine(double line, double clearance) {
  private static final DampingLine BETWEEN_POLES = new DampingLine(0.5, 0.5);

  /** The most that the log of the moment at twice the clearance may be. Aliases grow with it. */
  private static final double HEADROOM = 4;

  /** Just under half, so that the moment at twice the clearance is inside the strip. */
  private static final double SHARE_OF_ROOM = 0.45;

  /** Where the search starts if the strip has no end. */
  private static final double MOST_CLEARANCE = 4096;

  /** A clearance within this factor of the best one serves as well. */
  private static final double CLEARANCE_FALL = 1.5;

  /**
   * Damps as hard as the strip and the moments allow, and falls back between the poles, where there
   * is always room.
   */
  static DampingLine of(Margin law, boolean calls) {
    double pole = calls ? 1 : 0;
    double side = calls ? 1 : -1;
    double room = calls ? law.strip().upper() - 1 : -law.strip().lower();
    for (double clearance = Math.min(SHARE_OF_ROOM * room, MOST_CLEARANCE);
        clearance > BETWEEN_POLES.clearance();
        clearance /= CLEARANCE_FALL) {
      if (law.cumulantFunction(Complex.of(pole + 2 * side * clearance)).re() <= HEADROOM) {
        return new DampingLine(pole + side * clearance, clearance);
      }
    }
    return BETWEEN_POLES;
  }

  boolean isBetweenPoles() {
    return line > 0 && line < 1;
  }
}
