package org.esscher;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.esscher.api.Margin;
import org.esscher.api.Model;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Vector;
import org.esscher.law.InvertedLaw;
import org.esscher.law.JointLaw;
import org.esscher.spi.RiskMeasure;

/**
 * Measures the risk of given weights with every installed measure, and shares it among the assets.
 */
final class Appraiser {
  private static final double STEP = 1e-4;

  private final Model model;
  private final Outlook outlook;
  private final JointLaw law;
  private final List<RiskMeasure> measures;

  Appraiser(Toolset tools, Model model, Outlook outlook) {
    this.model = model;
    this.outlook = outlook;
    law = tools.historicalLaw(model);
    measures = tools.catalogue().all(RiskMeasure.class);
  }

  JointLaw law() {
    return law;
  }

  Portfolio appraise(Vector weights) {
    ReturnLaw returns = law.portfolio(weights, outlook.horizon());
    Map<String, Double> risks = new TreeMap<>();
    Map<String, Vector> contributions = new TreeMap<>();
    List<String> notes = new ArrayList<>();
    for (RiskMeasure measure : measures) {
      double risk = measure.of(returns, outlook.tail());
      risks.put(measure.id(), risk);
      contributions.put(
          measure.id(),
          Double.isFinite(risk)
              ? contributions(measure, returns.margin(), risk, weights)
              : Vector.of(weights.size(), j -> Double.NaN));
      if (!Double.isFinite(risk)) {
        notes.add(
            Double.isNaN(risk)
                ? "The risk measure " + measure.id() + " could not be computed for this model."
                : "The risk measure "
                    + measure.id()
                    + " is infinite: the losses lack the moments that it needs.");
      }
    }
    return new Portfolio(
        model.assets(),
        weights,
        outlook,
        risks,
        contributions,
        returns.mean() * model.periodsPerYear() / outlook.horizon(),
        returns,
        Optional.empty(),
        notes);
  }

  /**
   * Each weight times the risk's derivative in it. The derivative in sigma follows from Euler's
   * theorem, so they add up exactly.
   */
  private Vector contributions(RiskMeasure measure, Margin margin, double risk, Vector weights) {
    double sigma = margin.sigma();
    double step = STEP * sigma * RiskObjective.skewUnit(law.clock(), outlook.horizon());
    double byMu = (moved(measure, margin, sigma, 0) - risk) / sigma;
    double byTheta =
        (moved(measure, margin, 0, step) - moved(measure, margin, 0, -step)) / (2 * step);
    double bySigma = (risk - byMu * margin.mu() - byTheta * margin.theta()) / sigma;
    Vector product = law.dispersion().times(weights);
    return Vector.of(
        weights.size(),
        j ->
            weights.get(j) == 0
                ? 0
                : weights.get(j)
                    * (byMu * law.mu().get(j)
                        + byTheta * law.theta().get(j)
                        + bySigma * product.get(j) / sigma));
  }

  private double moved(RiskMeasure measure, Margin margin, double mu, double theta) {
    return measure.of(
        new InvertedLaw(
            new Margin(
                margin.clock(),
                margin.mu() + mu,
                margin.theta() + theta,
                margin.sigma(),
                margin.periods())),
        outlook.tail());
  }
}
