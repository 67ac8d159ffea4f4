package org.esscher.risk;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import org.esscher.api.ReturnLaw;
import org.esscher.spi.RiskMeasure;

/** The standard deviation, which heeds neither the tail nor the drift. */
@ServiceProvider(value = RiskMeasure.class, resolution = Resolution.OPTIONAL)
public final class StandardDeviation implements RiskMeasure {
  @Override
  public String id() {
    return "std";
  }

  @Override
  public String description() {
    return "Standard deviation";
  }

  @Override
  public double of(ReturnLaw law, double tail) {
    return Math.sqrt(law.variance());
  }

  @Override
  public boolean isConvex() {
    return true;
  }

  @Override
  public boolean promisesHomogeneity() {
    return true;
  }
}
