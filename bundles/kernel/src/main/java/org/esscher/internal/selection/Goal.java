package org.esscher.internal.selection;

import org.esscher.api.Vector;
import org.esscher.internal.cost.CostModel;
import org.esscher.internal.objective.Objectives;
import org.esscher.spi.WeightObjective;

/**
 * What a search minimises: a function of the weights, plus the cost of trading.
 *
 * @param scale the function's typical size; daily risks are so small that an unscaled search would
 *     stop at once
 */
record Goal(WeightObjective objective, CostModel cost, double scale) {
  static Goal of(WeightObjective objective) {
    return new Goal(objective, CostModel.FREE, 1);
  }

  double at(Vector weights, WeightSpace space) {
    return objective.at(weights).value() + cost.of(space.turnover().at(space.locate(weights)));
  }

  /** Returns this goal in units of its scale, with a share of it replaced by another function. */
  Goal blendedWith(WeightObjective other, double share) {
    double own = (1 - share) / scale;
    return new Goal(Objectives.sum(own, objective, share, other), cost.times(own), 1);
  }
}
