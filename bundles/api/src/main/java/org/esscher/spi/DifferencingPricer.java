package org.esscher.spi;

import java.util.ArrayList;
import java.util.List;
import org.esscher.api.Clock;
import org.esscher.api.Margin;
import org.esscher.api.Vector;

/** Sensitivities by finite differences, for pricers that give only prices. */
record DifferencingPricer(Pricer pricer, Clock clock, List<Clock> nearby) implements SmilePricer {
  private static final double STEP = 1e-5;

  @Override
  public List<OptionValue> price(double theta, double sigma, double periods, Vector logStrikes) {
    return pricer.price(Margin.martingale(clock, theta, sigma, periods), logStrikes);
  }

  @Override
  public double[][] sensitivities(double theta, double sigma, double periods, Vector logStrikes) {
    // Steps go down, away from the edge at which the expected price stops being finite.
    double step = -STEP * sigma;
    List<OptionValue> base = price(theta, sigma, periods, logStrikes);
    List<List<OptionValue>> moved = new ArrayList<>();
    moved.add(price(theta + step, sigma, periods, logStrikes));
    moved.add(price(theta, sigma + step, periods, logStrikes));
    for (Clock other : nearby) {
      moved.add(pricer.price(Margin.martingale(other, theta, sigma, periods), logStrikes));
    }
    double[][] rows = new double[base.size()][moved.size()];
    for (int i = 0; i < rows.length; i++) {
      for (int k = 0; k < moved.size(); k++) {
        double change = moved.get(k).get(i).price() - base.get(i).price();
        rows[i][k] = k < 2 ? change / step : change;
      }
    }
    return rows;
  }
}
