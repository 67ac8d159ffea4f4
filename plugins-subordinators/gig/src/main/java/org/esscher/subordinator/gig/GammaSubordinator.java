package org.esscher.subordinator.gig;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.numbers.gamma.LogGamma;
import org.esscher.api.Clock;
import org.esscher.api.Complex;
import org.esscher.api.Require;
import org.esscher.spi.Parameter;
import org.esscher.spi.Subordinator;

/** The gamma clock: {@code l(u) = -shape ln(1 - u / rate)}. */
@ServiceProvider(value = Subordinator.class, resolution = Resolution.OPTIONAL)
public final class GammaSubordinator implements Subordinator {
  private static final Parameter SHAPE = Parameter.of("shape", 0.3, 200, 2);

  @Override
  public String id() {
    return "gamma";
  }

  @Override
  public String modelName() {
    return "mvg";
  }

  @Override
  public boolean hasLightTails() {
    return true;
  }

  @Override
  public String description() {
    return "Gamma";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(SHAPE, Parameter.of("rate", 0.3, 200, 2));
  }

  @Override
  public List<Parameter> shape() {
    return List.of(SHAPE);
  }

  @Override
  public double[] fromShape(double[] shape) {
    return new double[] {shape[0], shape[0]};
  }

  @Override
  public double[] toShape(double[] values) {
    return new double[] {values[0]};
  }

  @Override
  public Optional<double[]> tilt(double[] values, double g) {
    return Optional.of(new double[] {values[0], values[1] - g});
  }

  @Override
  public Clock clock(double[] values) {
    double shape = Require.positive("shape", values[0]);
    return new Law(shape, Require.positive("rate", values[1]), LogGamma.value(shape));
  }

  private record Law(double shape, double edge, double logGamma) implements Clock {
    @Override
    public Complex exponent(Complex u) {
      return u.over(-edge).log1p().times(-shape);
    }

    @Override
    public OptionalDouble logDensity(double s) {
      return OptionalDouble.of(shape * Math.log(edge * s) - edge * s - logGamma - Math.log(s));
    }

    @Override
    public OptionalDouble cumulant(int order) {
      return OptionalDouble.of(shape * Gamma.value(order) / Math.pow(edge, order));
    }
  }
}
