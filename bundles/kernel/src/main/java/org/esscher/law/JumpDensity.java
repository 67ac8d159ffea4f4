package org.esscher.law;

import java.util.OptionalDouble;
import org.esscher.api.Clock;
import org.esscher.numerics.DensityInversion;
import org.jspecify.annotations.Nullable;

/**
 * The density of the time that a clock's jumps add in one period. An instance belongs to one
 * thread.
 */
final class JumpDensity {

  /** Adding a smaller time to the drift would round away half of its digits. */
  private static final double LEAST_SHARE_OF_DRIFT = 1e-7;

  private final Clock clock;
  private final double drift;
  private final Clock jumps;

  private @Nullable DensityInversion inversion;

  JumpDensity(Clock clock) {
    this.clock = clock;
    double rate = Clocks.drift(clock);
    drift = rate;
    jumps = rate == 0 ? clock : Clock.of(clock.edge(), u -> clock.exponent(u).minus(u.times(rate)));
  }

  double drift() {
    return drift;
  }

  /**
   * Tells whether a time is too small beside the drift to matter, or for its density to survive the
   * drift's rounding.
   */
  boolean isLostInDrift(double time) {
    return time < LEAST_SHARE_OF_DRIFT * drift;
  }

  Clock jumps() {
    return jumps;
  }

  double log(double time) {
    OptionalDouble known = clock.logDensity(drift + time);
    if (known.isPresent()) {
      return known.getAsDouble();
    }
    if (inversion == null) {
      inversion = new DensityInversion(jumps::exponent, jumps.edge(), Math.ulp(drift));
    }
    return inversion.logDensity(time);
  }
}
