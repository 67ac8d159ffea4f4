package plugin;

import java.util.List;
import org.esscher.api.Clock;
import org.esscher.api.Complex;
import org.esscher.api.Require;
import org.esscher.spi.Parameter;
import org.esscher.spi.Subordinator;

/** The mean of two independent gamma clocks of mean 1, one four times as steady as the other. */
public final class TwoGammas implements Subordinator {
  @Override
  public String id() {
    return "two-gammas";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.of("shape", 0.5, 20, 2));
  }

  @Override
  public Clock clock(double[] values) {
    double shape = Require.positive("shape", values[0]);
    return Clock.of(2 * shape, u -> half(u, shape).plus(half(u, 4 * shape)));
  }

  private static Complex half(Complex u, double shape) {
    return u.over(-2 * shape).log1p().times(-shape);
  }
}
