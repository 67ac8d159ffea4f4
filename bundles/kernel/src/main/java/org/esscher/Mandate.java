package org.esscher;

import java.util.Optional;
import java.util.OptionalDouble;
import org.esscher.api.InvalidInputException;

/**
 * What portfolio to pick. Weights are never negative, and add up to 1.
 *
 * @param rule what to aim for
 * @param measure the id of the risk measure to minimise; if empty, the default one
 * @param outlook the tail and horizon of risk
 * @param maxWeight the cap on each weight; if empty, 0.1 from 20 assets on, and otherwise 1
 */
public record Mandate(
    Rule rule, Optional<String> measure, Outlook outlook, OptionalDouble maxWeight) {
  /** The least one-day AVaR at 5%, under the default cap. */
  public static final Mandate DEFAULT =
      new Mandate(Rule.MIN_RISK, Optional.empty(), Outlook.DEFAULT, OptionalDouble.empty());

  /** What a portfolio aims for. */
  public enum Rule {
    /** The least risk. */
    MIN_RISK,
    /** The least variance. */
    MIN_VARIANCE,
    /** The same weight for each asset. */
    EQUAL_WEIGHT
  }

  /** Checks the cap. */
  public Mandate {
    maxWeight.ifPresent(
        cap -> {
          if (!(cap > 0 && cap <= 1)) {
            throw new InvalidInputException(
                "The largest weight must be above 0 and at most 1, but is "
                    + cap
                    + ". Write 10% as 0.1.");
          }
        });
  }

  /** Returns this mandate with another rule. */
  public Mandate withRule(Rule aim) {
    return new Mandate(aim, measure, outlook, maxWeight);
  }

  /** Returns this mandate with another convex risk measure. */
  public Mandate withMeasure(String id) {
    return new Mandate(rule, Optional.of(id), outlook, maxWeight);
  }

  /** Returns this mandate with another tail and horizon. */
  public Mandate withOutlook(Outlook losses) {
    return new Mandate(rule, measure, losses, maxWeight);
  }

  /** Returns this mandate with another cap on each weight. */
  public Mandate withMaxWeight(double cap) {
    return new Mandate(rule, measure, outlook, OptionalDouble.of(cap));
  }

  /**
   * Returns the cap for a number of assets, or refuses one under which the weights cannot add up to
   * 1.
   */
  public double cap(int assets) {
    double cap = maxWeight.orElse(assets >= 20 ? 0.1 : 1);
    if (cap * assets < 1 - 1e-12) {
      throw new InvalidInputException(
          "The caps of "
              + assets
              + " assets add up to "
              + (float) (cap * assets)
              + ", so the weights cannot add up to 1. Raise the largest weight to at least "
              + Math.ceil(1e4 / assets) / 1e4
              + ".");
    }
    return cap;
  }
}
