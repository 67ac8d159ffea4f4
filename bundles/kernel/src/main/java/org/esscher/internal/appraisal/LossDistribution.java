package org.esscher.internal.appraisal;

import java.util.List;
import java.util.function.Function;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Vector;
import org.esscher.internal.RemarkCollector;
import org.esscher.internal.horizon.Horizon;
import org.esscher.internal.horizon.ReturnForecast;
import org.esscher.internal.position.Budget;
import org.esscher.internal.position.Instrument;
import org.esscher.internal.position.Share;
import org.esscher.internal.position.ValuedBook;
import org.esscher.spi.Workers;

/**
 * The distribution of a book's loss in money. This is the one place that joins instruments with a
 * law.
 *
 * @param book the book, whose wealth is known
 * @param factors the law's risk factors; what others move is left out
 * @param linear gives the exact law of {@code w'Y} under it
 * @param tail the probability of the worst outcomes
 */
public record LossDistribution(
    ValuedBook book,
    List<String> factors,
    Horizon horizon,
    Function<Vector, ReturnLaw> linear,
    double tail) {
  /** Cash in the exponent overstates a loss, and may do so by this share at most. */
  private static final double MOST_FROM_CASH = 0.02;

  public static LossDistribution of(ValuedBook book, ReturnForecast forecast) {
    Horizon horizon = forecast.horizon();
    return new LossDistribution(
        book, forecast.model().assets(), horizon, horizon::portfolio, forecast.outlook().tail());
  }

  /**
   * Returns its risks. {@code 1 - exp(w'Y)} bounds the loss of long shares without debt; all else
   * is simulated.
   */
  public Losses risks(Workers workers, RemarkCollector remarks) {
    double wealth = book.wealth().orElseThrow();
    List<Instrument> held = book.movedBy(factors);
    if (held.isEmpty()) {
      return Losses.exact(wealth, 0, 0);
    }
    Vector weights = book.measured(factors);
    ReturnLaw law = linear.apply(weights);
    if (held.stream().allMatch(each -> each instanceof Share && each.value() > 0)
        && weights.sum() <= 1 + Budget.ROUNDING) {
      Losses whole = new LinearLoss(wealth, 1, law).at(tail);
      Losses invested =
          weights.sum() < 1 - Budget.ROUNDING
              ? new LinearLoss(wealth, weights.sum(), law).at(tail)
              : whole;
      if (Math.abs(whole.avar() - invested.avar()) <= MOST_FROM_CASH * Math.abs(invested.avar())) {
        return whole;
      }
      remarks.note(
          "partly-invested",
          "Much of the wealth is not at risk, so the figures in money compound only the part that is.");
      return invested;
    }
    SimulatedLoss simulation = new SimulatedLoss(this, weights, law, tail);
    remarks.note(
        "simulated-loss",
        "With short positions or debt, the figures in money come from a seeded simulation that revalues each position.");
    if (simulation.isUnbounded()) {
      remarks.note(
          "unbounded-loss",
          "Under this model a short position's loss in money has no finite variance, so a longer simulation could show a larger average value at risk. Try a model with lighter tails.");
    }
    return simulation.run(wealth, workers);
  }
}
