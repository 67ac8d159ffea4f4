package org.esscher.law;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.esscher.api.Clock;
import org.esscher.api.ClockSpec;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Require;
import org.esscher.spi.Parameter;
import org.esscher.spi.Subordinator;

/**
 * A clock together with the description that a model stores.
 *
 * @param family its subordinator
 * @param spec its parameters, tilt and scale
 * @param clock its law
 */
public record NamedClock(Subordinator family, ClockSpec spec, Clock clock) {

  /** A mean this close to 1 was meant to be 1, and model files should show no scale for it. */
  private static final double ROUNDING = 1e-12;

  /**
   * Builds the clock that a model describes, or refuses parameters that the family does not have.
   */
  public static NamedClock of(Subordinator family, ClockSpec spec) {
    List<String> names = family.parameters().stream().map(Parameter::name).toList();
    if (!spec.parameters().keySet().equals(Set.copyOf(names))) {
      throw new InvalidInputException(
          "The subordinator %s takes the parameters %s, but the model gives %s."
              .formatted(family.id(), names, spec.parameters().keySet()));
    }
    return new NamedClock(
        family,
        spec,
        Clocks.adjusted(family.clock(values(family, spec)), spec.tilt(), spec.scale()));
  }

  /** Builds a clock from the family's parameters, scaled to mean 1. */
  public static NamedClock normalized(Subordinator family, double[] values) {
    Clock clock = family.clock(values);
    double mean = Require.positive("The mean of the " + family.id() + " clock", Clocks.mean(clock));
    double scale = Math.abs(mean - 1) < ROUNDING ? 1 : 1 / mean;
    return new NamedClock(family, spec(family, values, 0, scale), Clocks.adjusted(clock, 0, scale));
  }

  /** Returns the values of the family's parameters, in its order. */
  public double[] values() {
    return values(family, spec);
  }

  private static double[] values(Subordinator family, ClockSpec spec) {
    return family.parameters().stream()
        .mapToDouble(parameter -> Objects.requireNonNull(spec.parameters().get(parameter.name())))
        .toArray();
  }

  /**
   * Returns the clock with exponent {@code l(u + g) - l(g)}, with the tilt inside the parameters if
   * they can hold it.
   */
  public NamedClock tilted(double g) {
    double total = spec.tilt() + g * spec.scale();
    Optional<double[]> absorbed = family.tilt(values(), total);
    double[] values = absorbed.orElseGet(this::values);
    double tilt = absorbed.isPresent() ? 0 : total;
    return new NamedClock(
        family,
        spec(family, values, tilt, spec.scale()),
        Clocks.adjusted(family.clock(values), tilt, spec.scale()));
  }

  private static ClockSpec spec(Subordinator family, double[] values, double tilt, double scale) {
    Map<String, Double> named = new LinkedHashMap<>();
    List<Parameter> parameters = family.parameters();
    for (int k = 0; k < values.length; k++) {
      named.put(parameters.get(k).name(), values[k]);
    }
    return new ClockSpec(family.id(), named, tilt, scale);
  }
}
