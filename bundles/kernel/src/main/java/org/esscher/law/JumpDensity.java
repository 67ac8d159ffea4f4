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
  private final Clock clock;
  private final double drift;
  private final Clock jumps;
  private final double atom;
  private @Nullable DensityInversion inversion;

  JumpDensity(Clock clock) {
    this.clock = clock;
    double rate = Clocks.drift(clock);
    drift = rate;
    jumps = rate == 0 ? clock : Clock.of(clock.edge(), u -> clock.exponent(u).minus(u.times(rate)));
    // Finitely many jumps leave a chance of none, at which the exponent levels off.
    double far = rate == 0 ? 1e50 : 1e8 / rate;
    double level = jumps.exponent(-far);
    atom = Math.abs(level - jumps.exponent(-far / 10)) < 1e-4 ? Math.exp(level) : 0;
  }

  double drift() {
    return drift;
  }

  /** Returns the probability that the clock does not jump at all. */
  double atom() {
    return atom;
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
      inversion = new DensityInversion(jumps::exponent, jumps.edge());
    }
    return inversion.logDensity(time);
  }
}
