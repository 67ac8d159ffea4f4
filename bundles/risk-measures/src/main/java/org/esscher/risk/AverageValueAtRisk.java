package org.esscher.risk;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import org.esscher.api.ReturnLaw;
import org.esscher.spi.RiskMeasure;

/** The mean loss in the tail, also known as expected shortfall. */
@ServiceProvider(value = RiskMeasure.class, resolution = Resolution.OPTIONAL)
public final class AverageValueAtRisk implements RiskMeasure {
  @Override
  public String id() {
    return "avar";
  }

  @Override
  public String description() {
    return "Average value at risk";
  }

  @Override
  public boolean isDefault() {
    return true;
  }

  @Override
  public double of(ReturnLaw law, double tail) {
    return law.averageValueAtRisk(tail);
  }

  @Override
  public boolean isConvex() {
    return true;
  }

  @Override
  public List<String> synonyms() {
    return List.of("cvar", "es", "expected-shortfall");
  }

  @Override
  public boolean promisesHomogeneity() {
    return true;
  }
}
