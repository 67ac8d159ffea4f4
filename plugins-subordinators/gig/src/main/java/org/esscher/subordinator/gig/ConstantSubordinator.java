package org.esscher.subordinator.gig;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.esscher.api.Clock;
import org.esscher.api.Complex;
import org.esscher.spi.Parameter;
import org.esscher.spi.Subordinator;

/** Calendar time, {@code l(u) = u}: returns are normal. */
@ServiceProvider(value = Subordinator.class, resolution = Resolution.OPTIONAL)
public final class ConstantSubordinator implements Subordinator {
  @Override
  public String id() {
    return "constant";
  }

  @Override
  public String modelName() {
    return "normal";
  }

  @Override
  public boolean hasLightTails() {
    return true;
  }

  @Override
  public String description() {
    return "No randomness: normal returns";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of();
  }

  @Override
  public Optional<double[]> tilt(double[] values, double g) {
    return Optional.of(values.clone());
  }

  @Override
  public Clock clock(double[] values) {
    return new Law();
  }

  private record Law() implements Clock {
    @Override
    public Complex exponent(Complex u) {
      return u;
    }

    @Override
    public double edge() {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public OptionalDouble cumulant(int order) {
      return OptionalDouble.of(order == 1 ? 1 : 0);
    }
  }
}
