package org.esscher.calibrator.joint;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.esscher.api.Clock;
import org.esscher.spi.Parameter;
import org.esscher.spi.Subordinator;
import org.esscher.subordinator.gig.GammaSubordinator;

/** The gamma family, which shows each trial's parameters to a test before it builds the clock. */
record WatchedFamily(Consumer<double[]> watcher) implements Subordinator {
  private static final Subordinator GAMMA = new GammaSubordinator();

  @Override
  public String id() {
    return "gamma";
  }

  @Override
  public List<Parameter> parameters() {
    return GAMMA.parameters();
  }

  @Override
  public List<Parameter> shape() {
    return GAMMA.shape();
  }

  @Override
  public double[] fromShape(double[] shape) {
    return GAMMA.fromShape(shape);
  }

  @Override
  public double[] toShape(double[] values) {
    return GAMMA.toShape(values);
  }

  @Override
  public Optional<double[]> tilt(double[] values, double g) {
    return GAMMA.tilt(values, g);
  }

  @Override
  public Clock clock(double[] values) {
    watcher.accept(values);
    return GAMMA.clock(values);
  }
}
