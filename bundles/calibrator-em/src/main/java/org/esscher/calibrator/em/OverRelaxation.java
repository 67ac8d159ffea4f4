package org.esscher.calibrator.em;

import org.esscher.api.Vector;

/**
 * Speeds EM up among many assets. There a day's own weight shapes {@code Sigma} so much that a step
 * mends only a part of that weight's error: all but the share {@code assets / days}. So each weight
 * is moved further by that much. The fixed point is the same.
 */
final class OverRelaxation {
  /** With fewer assets a step is cheap, and the clock's prior damps the effect. */
  private static final int LEAST_ASSETS = 100;

  /** Keeps the steps safe as the assets near the days in number. */
  private static final double MOST_SHARE = 0.5;

  private double excess;
  private double[] used;

  /** The moments {@code E[S | y]} and {@code E[1/S | y]} for each day. */
  @SuppressWarnings("ArrayRecordComponent") // Inner loops read them, and nothing compares two.
  record Moments(double[] times, double[] inverseTimes) {}

  OverRelaxation(int assets, int days) {
    double share = Math.min(MOST_SHARE, (double) assets / days);
    excess = assets < LEAST_ASSETS ? 0 : share / (1 - share);
    used = new double[0];
  }

  /** Returns the moments for the next M-step, given those of the E-step. */
  Moments ahead(double[] times, double[] inverseTimes) {
    if (excess == 0 || used.length == 0) {
      used = inverseTimes;
      return new Moments(times, inverseTimes);
    }
    double[] last = used;
    // A change of all weights alike is the clock's scale, which its search has settled.
    Vector changes = Vector.of(last.length, day -> Math.log(inverseTimes[day] / last[day]));
    double common = changes.sum() / changes.size();
    Vector further = Vector.of(last.length, day -> Math.exp(excess * (changes.get(day) - common)));
    used = Vector.of(last.length, day -> inverseTimes[day] * further.get(day)).toArray();
    return new Moments(
        Vector.of(last.length, day -> times[day] / further.get(day)).toArray(), used);
  }

  /** Goes back to plain steps, and tells whether the last ones were not. */
  boolean giveUp() {
    boolean was = excess > 0;
    excess = 0;
    return was;
  }
}
