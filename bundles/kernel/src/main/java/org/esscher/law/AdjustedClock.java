package org.esscher.law;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.esscher.api.Clock;
import org.esscher.api.Complex;

/** A clock that is tilted and then scaled: {@code l(scale u + tilt) - l(tilt)}. */
record AdjustedClock(Clock base, double tilt, double scale, double offset) implements Clock {
  @Override
  public Complex exponent(Complex u) {
    return base.exponent(u.times(scale).plus(tilt)).minus(offset);
  }

  @Override
  public double edge() {
    return (base.edge() - tilt) / scale;
  }

  @Override
  public OptionalDouble logDensity(double s) {
    OptionalDouble known = base.logDensity(s / scale);
    return known.isEmpty()
        ? known
        : OptionalDouble.of(known.getAsDouble() + tilt * s / scale - offset - Math.log(scale));
  }

  @Override
  public OptionalDouble cumulant(int order) {
    OptionalDouble known = tilt == 0 ? base.cumulant(order) : OptionalDouble.empty();
    return known.isEmpty()
        ? known
        : OptionalDouble.of(known.getAsDouble() * Math.pow(scale, order));
  }

  @Override
  public Optional<ToDoubleFunction<RandomGenerator>> sampler(double periods) {
    return tilt == 0
        ? base.sampler(periods).map(own -> random -> scale * own.applyAsDouble(random))
        : Optional.empty();
  }
}
