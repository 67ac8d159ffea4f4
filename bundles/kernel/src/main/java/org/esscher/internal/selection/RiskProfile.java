package org.esscher.internal.selection;

import java.util.Optional;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.internal.horizon.Horizon;
import org.esscher.spi.RiskMeasure;
import org.esscher.spi.WeightObjective;

/**
 * The risk that a rule sees, with what a search for its least needs.
 *
 * @param objective the risk as a function of the weights
 * @param scale the size of a typical portfolio's risk
 */
record RiskProfile(WeightObjective objective, double scale) {
  /** Takes the standard deviation if there is no measure. */
  static RiskProfile of(
      Horizon horizon, Optional<RiskMeasure> measure, double tail, Vector typical) {
    WeightObjective risk =
        measure
            .<WeightObjective>map(each -> new RiskObjective(horizon, each, tail))
            .orElseGet(() -> Objectives.deviation(horizon.covariance()));
    double time = horizon.meanTime();
    double scale =
        Math.max(
            Math.abs(risk.at(typical).value()),
            Math.sqrt(
                typical.dot(horizon.law().dispersion().times(typical))
                    * (Double.isFinite(time) ? time : horizon.draws())));
    if (!Double.isFinite(scale)) {
      throw new NoSolutionException(
          "Under this model "
              + measure.map(RiskMeasure::id).orElse("the variance")
              + " is not finite, because its tails are too heavy. Take another risk measure or model.");
    }
    return new RiskProfile(risk, scale);
  }
}
