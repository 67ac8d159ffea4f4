package org.esscher.pricer.quadrature;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import org.esscher.api.Clock;
import org.esscher.api.Margin;
import org.esscher.api.Vector;
import org.esscher.spi.OptionValue;
import org.esscher.spi.Pricer;
import org.esscher.spi.SmilePricer;

/** Prices by the trapezoid rule along contours on which the integrand decays fast. */
@ServiceProvider(value = Pricer.class, resolution = Resolution.OPTIONAL)
public final class QuadraturePricer implements Pricer {
  @Override
  public String id() {
    return "quadrature";
  }

  @Override
  public String description() {
    return "Numerical integration along bent contours";
  }

  @Override
  public boolean isDefault() {
    return true;
  }

  @Override
  public List<OptionValue> price(Margin law, Vector logStrikes) {
    return on(law.clock(), List.of()).price(law.theta(), law.sigma(), law.periods(), logStrikes);
  }

  @Override
  public SmilePricer on(Clock clock, List<Clock> nearby) {
    return new SharedContours(clock, nearby);
  }
}
