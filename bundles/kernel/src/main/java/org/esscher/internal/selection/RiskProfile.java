package org.esscher.internal.selection;

import java.util.Optional;
import org.esscher.Outlook;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.law.Clocks;
import org.esscher.law.JointLaw;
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
      JointLaw law, Optional<RiskMeasure> measure, Outlook outlook, Vector typical) {
    WeightObjective risk =
        measure
            .<WeightObjective>map(each -> new RiskObjective(law, each, outlook))
            .orElseGet(() -> Objectives.deviation(law.covariance(), outlook.horizon()));
    double time = Clocks.mean(law.clock());
    double scale =
        Math.max(
            Math.abs(risk.at(typical).value()),
            Math.sqrt(
                typical.dot(law.dispersion().times(typical))
                    * outlook.horizon()
                    * (Double.isFinite(time) ? time : 1)));
    if (!Double.isFinite(scale)) {
      throw new NoSolutionException(
          "Under this model "
              + measure.map(RiskMeasure::id).orElse("the variance")
              + " is not finite, because its tails are too heavy. Take another risk measure or model.");
    }
    return new RiskProfile(risk, scale);
  }
}
