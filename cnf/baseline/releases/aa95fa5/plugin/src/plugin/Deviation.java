package plugin;

import org.esscher.api.ReturnLaw;
import org.esscher.spi.RiskMeasure;

/** The mean absolute deviation. */
public final class Deviation implements RiskMeasure {
  @Override
  public String id() {
    return "deviation";
  }

  @Override
  public double of(ReturnLaw law, double tail) {
    return 2 * law.shortfall(law.mean());
  }

  @Override
  public boolean isConvex() {
    return true;
  }
}
