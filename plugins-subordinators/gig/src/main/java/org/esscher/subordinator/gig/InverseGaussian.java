package org.esscher.subordinator.gig;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.esscher.api.Clock;
import org.esscher.api.Complex;
import org.esscher.api.Require;
import org.esscher.numerics.Normal;
import org.esscher.spi.Parameter;
import org.esscher.spi.Subordinator;

/** The inverse Gaussian clock: {@code l(u) = gamma (eta - sqrt(eta^2 - 2u))}. */
@ServiceProvider(value = Subordinator.class, resolution = Resolution.OPTIONAL)
public final class InverseGaussian implements Subordinator {
  private static final Parameter ETA = Parameter.of("eta", 0.04, 14, 1.1);

  @Override
  public String id() {
    return "ig";
  }

  @Override
  public String modelName() {
    return "mnig";
  }

  @Override
  public boolean hasLightTails() {
    return true;
  }

  @Override
  public String description() {
    return "Inverse Gaussian";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.of("gamma", 0.04, 14, 1.1), ETA);
  }

  @Override
  public List<Parameter> shape() {
    return List.of(ETA);
  }

  @Override
  public double[] fromShape(double[] shape) {
    return new double[] {shape[0], shape[0]};
  }

  @Override
  public double[] toShape(double[] values) {
    return new double[] {Math.sqrt(values[0] * values[1])};
  }

  @Override
  public Optional<double[]> tilt(double[] values, double g) {
    return Optional.of(new double[] {values[0], Math.sqrt(values[1] * values[1] - 2 * g)});
  }

  @Override
  public Clock clock(double[] values) {
    return new Law(Require.positive("gamma", values[0]), Require.nonNegative("eta", values[1]));
  }

  private record Law(double gamma, double eta) implements Clock {
    @Override
    public Complex exponent(Complex u) {
      Complex root = u.times(-2).plus(eta * eta).sqrt();
      return eta == 0 ? root.times(-gamma) : u.times(2 * gamma).over(root.plus(eta));
    }

    @Override
    public double edge() {
      return eta * eta / 2;
    }

    @Override
    public OptionalDouble logDensity(double s) {
      double gap = gamma - eta * s;
      return OptionalDouble.of(
          Math.log(gamma * Normal.PEAK) - 1.5 * Math.log(s) - gap * gap / (2 * s));
    }

    @Override
    public OptionalDouble cumulant(int order) {
      double cumulant = gamma / eta;
      for (int k = 1; k < order; k++) {
        cumulant *= (2 * k - 1) / (eta * eta);
      }
      return OptionalDouble.of(cumulant);
    }
  }
}
