package org.esscher.internal.appraisal;

import static org.esscher.numerics.internal.Figures.brief;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.esscher.api.NoSolutionException;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Vector;
import org.esscher.internal.ByAsset;
import org.esscher.internal.RemarkCollector;
import org.esscher.internal.horizon.Horizon;
import org.esscher.internal.horizon.ReturnForecast;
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

  public static LossDistribution of(ValuedBook book, ReturnForecast forecast) {
    Horizon horizon = forecast.horizon();
    return new LossDistribution(
        book, forecast.model().assets(), horizon, horizon::portfolio, forecast.outlook().tail());
  }

  /** Returns its risks: exactly for one long position, and else by revaluing each in scenarios. */
  public Losses risks(Workers workers, RemarkCollector remarks) {
    double wealth = book.wealth().orElseThrow();
    List<Instrument> held = book.movedBy(factors);
    if (held.isEmpty()) {
      return Losses.exact(wealth, 0, 0, Map.of());
    }
    Vector weights = book.measured(factors);
    ReturnLaw law = linear.apply(weights);
    boolean plain = held.stream().allMatch(each -> each instanceof Share && each.value() > 0);
    if (plain && held.size() == 1) {
      return new LinearLoss(wealth, weights.sum(), law).at(tail, Map.of(held.get(0).name(), 1.0));
    }
    if (tail >= SimulatedLoss.LEAST_TAIL) {
      List<Integer> moving = ByAsset.held(weights);
      List<String> names = moving.stream().map(factors::get).toList();
      Revaluation revalued = new Revaluation(held, names, horizon.among(moving));
      return new SimulatedLoss(revalued, wealth, law, tail).run(workers, remarks);
    }
    String limit =
        "Positions are revalued by simulation, which cannot reach a tail below %s."
            .formatted(brief(SimulatedLoss.LEAST_TAIL));
    if (!plain) {
      throw new NoSolutionException(limit + " Take a larger tail.");
    }
    remarks.warn(
        "money-bound", limit + " The figures in money are only upper bounds. Take a larger tail.");
    return new LinearLoss(wealth, weights.sum(), law).at(tail, Map.of());
  }
}
