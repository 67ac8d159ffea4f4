package org.esscher.subordinator.gig;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import java.util.Optional;
import org.esscher.api.Clock;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Require;
import org.esscher.spi.Parameter;
import org.esscher.spi.Subordinator;

/**
 * The clock whose one-period density is proportional to {@code s^(epsilon-1) exp(-(chi/s + psi
 * s)/2)}.
 */
@ServiceProvider(value = Subordinator.class, resolution = Resolution.OPTIONAL)
public final class GeneralizedInverseGaussian implements Subordinator {
  private static final Parameter EPSILON = Parameter.of("epsilon", -8, 8, -1);

  /** Bessel functions take time in proportion to their order. */
  private static final double LARGEST_EPSILON = 1e4;

  @Override
  public String id() {
    return "gig";
  }

  @Override
  public String modelName() {
    return "mgh";
  }

  @Override
  public String description() {
    return "Generalised inverse Gaussian";
  }

  @Override
  public boolean isDefault() {
    return true;
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        EPSILON, Parameter.of("chi", 1e-6, 100, 1.5), Parameter.of("psi", 1e-6, 100, 0.7));
  }

  /** The concentration is {@code sqrt(chi psi)}. */
  @Override
  public List<Parameter> shape() {
    return List.of(EPSILON, Parameter.of("concentration", 2.4e-3, 100, 1));
  }

  @Override
  public double[] fromShape(double[] shape) {
    double concentration = shape[1];
    double mean = new GigClock(shape[0], concentration, concentration).moment(1);
    return new double[] {shape[0], concentration / mean, concentration * mean};
  }

  @Override
  public double[] toShape(double[] values) {
    return new double[] {values[0], Math.sqrt(values[1] * values[2])};
  }

  @Override
  public Optional<double[]> tilt(double[] values, double g) {
    return Optional.of(new double[] {values[0], values[1], values[2] - 2 * g});
  }

  @Override
  public Clock clock(double[] values) {
    double epsilon = values[0];
    double chi = Require.nonNegative("chi", values[1]);
    double psi = Require.nonNegative("psi", values[2]);
    if (!(Math.abs(epsilon) <= LARGEST_EPSILON)) {
      throw new InvalidInputException(
          "epsilon must lie between -10000 and 10000, but is " + epsilon + ".");
    }
    if ((chi == 0 && epsilon <= 0) || (psi == 0 && epsilon >= 0)) {
      throw new InvalidInputException(
          "chi may be 0 only if epsilon is positive, and psi only if it is negative, but epsilon is %s, chi %s and psi %s."
              .formatted(epsilon, chi, psi));
    }
    return new GigClock(epsilon, chi, psi);
  }
}
