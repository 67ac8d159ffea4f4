package org.esscher.filter.single;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.math.BigDecimal;
import java.util.List;
import org.esscher.api.Matrix;
import org.esscher.spi.Configurable;
import org.esscher.spi.Option;
import org.esscher.spi.ReturnFilter;

/** Rescales by an exponentially weighted variance. */
@ServiceProvider(value = ReturnFilter.class, resolution = Resolution.OPTIONAL)
public final class EwmaFilter implements ReturnFilter, Configurable {
  private static final double RISK_METRICS = 0.94;

  private final double decay;

  /** Takes RiskMetrics' decay for daily returns. */
  public EwmaFilter() {
    this(RISK_METRICS);
  }

  private EwmaFilter(double decay) {
    this.decay = decay;
  }

  @Override
  public String id() {
    return "ewma";
  }

  @Override
  public String description() {
    return "Rescales by an exponentially weighted variance";
  }

  @Override
  public List<Option> options() {
    String description = "The share of the variance that lasts from one row to the next";
    return List.of(Option.number("decay", RISK_METRICS, 0.5, 0.9999, description));
  }

  @Override
  public EwmaFilter with(Option.Values values) {
    return new EwmaFilter(values.number("decay"));
  }

  @Override
  public boolean takesMissingReturns() {
    return true;
  }

  @Override
  public Matrix apply(Task task) {
    // In decimals, so that 0.94 leaves exactly 0.06.
    double fresh = BigDecimal.ONE.subtract(BigDecimal.valueOf(decay)).doubleValue();
    return Rescaling.of(task, (asset, squares) -> new VarianceRecursion(fresh, decay));
  }
}
