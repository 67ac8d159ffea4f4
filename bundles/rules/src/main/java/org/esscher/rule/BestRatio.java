package org.esscher.rule;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.math.BigDecimal;
import java.math.MathContext;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Remark;
import org.esscher.api.Vector;
import org.esscher.spi.Allocation;
import org.esscher.spi.AllocationRule;

/**
 * The most mean return above the risk-free rate and the costs for each unit of risk, by
 * Dinkelbach's method: each step maximises that net return less the best ratio so far times the
 * risk.
 */
@ServiceProvider(value = AllocationRule.class, resolution = Resolution.OPTIONAL)
public final class BestRatio implements AllocationRule {
  /** The method converges faster than linearly, and usually needs about five steps. */
  private static final int MOST_STEPS = 50;

  /** A smaller relative gain in the ratio is the inner search's rounding. */
  private static final double LEAST_GAIN = 1e-9;

  @Override
  public String id() {
    return "max-ratio";
  }

  @Override
  public String description() {
    return "The most return above the risk-free rate for each unit of risk";
  }

  @Override
  public String aim(String risk, boolean relative) {
    return "for the best ratio of mean return to "
        + risk
        + (relative ? ", of its return less the benchmark's" : "");
  }

  @Override
  public Vector weights(Allocation task) {
    Vector means = task.yearlyMeans();
    Vector excess = Vector.of(means.size(), j -> means.get(j) - task.riskFree());
    BigDecimal percent = new BigDecimal(100 * task.riskFree(), new MathContext(6));
    String rate = percent.stripTrailingZeros().toPlainString() + "% a year.";
    Vector weights = task.highestReturn();
    if (!(excess.dot(weights) > 0)) {
      throw new NoSolutionException(
          "No allowed portfolio has a mean return above the risk-free rate, %s Minimise risk instead."
              .formatted(rate));
    }
    if (!(netReturn(task, excess, weights) > 0)) {
      weights = task.bestTradeOff(excess, 0, weights);
    }
    if (!(netReturn(task, excess, weights) > 0)) {
      throw new NoSolutionException(
          "After the costs of trading, no allowed portfolio has a mean return above the risk-free rate, %s Take a longer horizon to spread the costs over, or minimise risk instead."
              .formatted(rate));
    }
    task.remarks()
        .add(Remark.note("risk-free-rate", "Return counts above a risk-free rate of " + rate));
    double ratio = 0;
    for (int step = 0; step < MOST_STEPS; step++) {
      double risk = task.risk().at(weights).value();
      if (!(risk > 0)) {
        throw new NoSolutionException(
            "Some portfolio has no risk at this tail and horizon, so there is no best ratio. Take a shorter horizon or a smaller tail.");
      }
      double reached = netReturn(task, excess, weights) / risk;
      if (reached <= ratio * (1 + LEAST_GAIN)) {
        return weights;
      }
      ratio = reached;
      weights = task.bestTradeOff(excess, reached, weights);
    }
    throw new NoSolutionException(
        "The search for the best ratio did not settle. Try another optimizer.");
  }

  private static double netReturn(Allocation task, Vector excess, Vector weights) {
    return excess.dot(weights) - task.yearlyCost(weights);
  }
}
