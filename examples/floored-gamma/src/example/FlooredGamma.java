package example;

import java.util.List;
import org.esscher.api.Clock;
import org.esscher.api.Require;
import org.esscher.spi.Parameter;
import org.esscher.spi.Subordinator;

/** Calendar time plus gamma jumps, so that even the quietest day has some variance. */
public final class FlooredGamma implements Subordinator {
  @Override
  public String id() {
    return "floored-gamma";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.of("floor", 0.02, 0.9, 0.3), Parameter.of("shape", 0.2, 20, 1));
  }

  @Override
  public Clock clock(double[] values) {
    double floor = Require.nonNegative("floor", values[0]);
    double shape = Require.positive("shape", values[1]);
    double rate = shape / Require.positive("1 - floor", 1 - floor);
    // l(u) = floor u - shape ln(1 - u / rate), which is finite up to the rate.
    return Clock.of(rate, u -> u.times(floor).minus(u.over(-rate).log1p().times(shape)));
  }
}
