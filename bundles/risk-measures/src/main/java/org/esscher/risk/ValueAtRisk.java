package org.esscher.risk;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import org.esscher.api.ReturnLaw;
import org.esscher.spi.RiskMeasure;

/** The loss that is exceeded with the tail's probability. */
@ServiceProvider(value = RiskMeasure.class, resolution = Resolution.OPTIONAL)
public final class ValueAtRisk implements RiskMeasure {
  @Override
  public String id() {
    return "var";
  }

  @Override
  public String description() {
    return "Value at risk";
  }

  @Override
  public double of(ReturnLaw law, double tail) {
    return law.valueAtRisk(tail);
  }

  @Override
  public boolean isConvex() {
    return false;
  }

  @Override
  public boolean promisesHomogeneity() {
    return true;
  }
}
