package org.esscher.subordinator.cts;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.numbers.gamma.Gamma;
import org.esscher.api.Clock;
import org.esscher.api.Complex;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Require;
import org.esscher.spi.Parameter;
import org.esscher.spi.Subordinator;

/**
 * The classical tempered stable clock: {@code l(u) = c Gamma(-omega) ((lambda - u)^omega -
 * lambda^omega)}.
 */
@ServiceProvider(value = Subordinator.class, resolution = Resolution.OPTIONAL)
public final class TemperedStable implements Subordinator {
  private static final Parameter OMEGA = Parameter.of("omega", 0.05, 0.9, 0.5);
  private static final Parameter LAMBDA = Parameter.of("lambda", 9e-4, 100, 0.6);

  @Override
  public String id() {
    return "cts";
  }

  @Override
  public String modelName() {
    return "mnts";
  }

  @Override
  public String description() {
    return "Classical tempered stable";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(OMEGA, LAMBDA, Parameter.of("c", 1e-3, 100, 0.44));
  }

  @Override
  public List<Parameter> shape() {
    return List.of(OMEGA, LAMBDA);
  }

  @Override
  public double[] fromShape(double[] shape) {
    double omega = shape[0];
    return new double[] {omega, shape[1], Math.pow(shape[1], 1 - omega) / Gamma.value(1 - omega)};
  }

  @Override
  public double[] toShape(double[] values) {
    return new double[] {values[0], values[1] * clock(values).cumulant(1).orElseThrow()};
  }

  @Override
  public Optional<double[]> tilt(double[] values, double g) {
    return Optional.of(new double[] {values[0], values[1] - g, values[2]});
  }

  @Override
  public Clock clock(double[] values) {
    double omega = values[0];
    if (!(omega > 0 && omega < 1)) {
      throw new InvalidInputException(
          "omega must lie strictly between 0 and 1, but is %s. A value from Bianchi and Tassinari's paper must be halved."
              .formatted(omega));
    }
    double lambda = Require.nonNegative("lambda", values[1]);
    double c = Require.positive("c", values[2]);
    return new Law(
        omega, lambda, c, c * Gamma.value(-omega) * (lambda == 0 ? 1 : Math.pow(lambda, omega)));
  }

  private record Law(double omega, double edge, double c, double factor) implements Clock {
    @Override
    public Complex exponent(Complex u) {
      // The difference of powers cancels for small u or omega; this form does not.
      return (edge == 0 ? u.negate().pow(omega) : u.over(-edge).log1p().times(omega).expm1())
          .times(factor);
    }

    @Override
    public OptionalDouble cumulant(int order) {
      return OptionalDouble.of(c * Gamma.value(order - omega) * Math.pow(edge, omega - order));
    }
  }
}
