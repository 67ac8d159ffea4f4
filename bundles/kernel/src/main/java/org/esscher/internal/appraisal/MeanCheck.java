package org.esscher.internal.appraisal;

import static org.esscher.numerics.internal.Figures.percent;

import org.esscher.Law;
import org.esscher.Means;
import org.esscher.Outlook;
import org.esscher.Portfolio;
import org.esscher.api.Hint;
import org.esscher.api.Model;
import org.esscher.api.Remark;
import org.esscher.internal.horizon.ReturnForecast;
import org.esscher.internal.mandate.ResolvedMandate;
import org.esscher.spi.Remarks;

/** Finds the risks that rest on an estimated mean return, as those of long horizons do. */
public final class MeanCheck {
  /** About what stocks at large have earned over long periods, as a log-return a year. */
  private static final double PLAIN_MEAN = 0.07;

  /** A smaller change of a figure is not material. */
  private static final double MATERIAL = 0.2;

  /** An estimate may well be off by so many standard errors. */
  private static final double ERRORS = 2;

  private MeanCheck() {}

  /**
   * Warns if a plain mean would move the value at risk by much, and the data cannot rule that out.
   */
  public static void warnOf(Portfolio portfolio, ResolvedMandate resolved, Remarks remarks) {
    ReturnForecast forecast = resolved.forecast();
    Model model = forecast.model();
    Outlook outlook = forecast.outlook();
    boolean estimated = resolved.mandate().means().source() != Means.Source.EQUILIBRIUM;
    if (model.fit().isEmpty() || outlook.law() == Law.IMPLIED || !estimated) {
      return;
    }
    double years = outlook.horizon() / model.periodsPerYear();
    double plain = PLAIN_MEAN * portfolio.weights().sum();
    double error =
        forecast.meanError(portfolio.weights(), model.fit().get().returns().observations());
    double shift = years * (portfolio.yearlyReturn() - plain);
    double var = portfolio.law().valueAtRisk(outlook.tail());
    double size = Math.max(Math.abs(var), Math.abs(var + shift));
    if (Math.min(Math.abs(shift), ERRORS * error * years) > MATERIAL * size) {
      double avar = portfolio.law().averageValueAtRisk(outlook.tail());
      remarks.add(
          Remark.warning(
                  "mean-driven",
                  "These risks rest on a mean return of %s a year, whose standard error is %s. At a plain mean of %s, the value at risk would be %s and not %s, and the average value at risk %s. Take means that you believe, or a shorter horizon."
                      .formatted(
                          percent(portfolio.yearlyReturn(), 1),
                          percent(error, 1),
                          percent(plain, 1),
                          percent(var + shift, 2),
                          percent(var, 2),
                          percent(avar + shift, 2)))
              .hinting(Hint.of("means", "equilibrium")));
    }
  }
}
