package org.esscher.internal.appraisal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.esscher.Law;
import org.esscher.Outlook;
import org.esscher.Portfolio;
import org.esscher.Trades;
import org.esscher.api.Margin;
import org.esscher.api.Model;
import org.esscher.api.Remark;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Vector;
import org.esscher.internal.ByAsset;
import org.esscher.internal.RemarkCollector;
import org.esscher.internal.Toolset;
import org.esscher.internal.horizon.Homogeneity;
import org.esscher.internal.horizon.Horizon;
import org.esscher.internal.horizon.ReturnForecast;
import org.esscher.law.Clocks;
import org.esscher.law.JointLaw;
import org.esscher.law.Ragged;
import org.esscher.spi.Remarks;
import org.esscher.spi.RiskMeasure;
import org.esscher.spi.Workers;

/**
 * Measures the risk of given weights with every installed measure, and shares it among the assets.
 */
public final class RiskCalculator {
  /** A central difference over this share of the skew's unit is right to about 1e-8. */
  private static final double STEP = 1e-4;

  /** Holdings that share fewer days are no sample to hold the model against. */
  private static final int FEWEST_SHARED = 250;

  private static final String MEASURE_FAILED = "measure-failed";

  private final Toolset tools;
  private final Model model;
  private final Outlook outlook;
  private final ReturnForecast forecast;
  private final Horizon horizon;
  private final JointLaw law;
  private final List<RiskMeasure> measures;

  public RiskCalculator(Toolset tools, ReturnForecast forecast) {
    this.tools = tools;
    this.forecast = forecast;
    model = forecast.model();
    outlook = forecast.outlook();
    horizon = forecast.horizon();
    law = horizon.law();
    measures = tools.all(RiskMeasure.class);
  }

  /** Returns the change in the average value at risk if one weight alone were 0, by asset. */
  public Map<String, Double> ifSold(Vector weights) {
    double risk = forecast.avar(weights);
    IntFunction<Vector> without =
        sold -> Vector.of(weights.size(), j -> j == sold ? 0 : weights.get(j));
    List<Double> risks =
        tools
            .workers()
            .map(weights.size(), j -> weights.get(j) == 0 ? risk : forecast.avar(without.apply(j)));
    return ByAsset.named(model.assets(), j -> risks.get(j) - risk, j -> weights.get(j) != 0);
  }

  /** Measures weights, and adds to the remarks on them those on the model and the risks. */
  public Portfolio appraise(
      Vector weights, Optional<Trades> trades, Evidence evidence, List<Remark> earlier) {
    ReturnLaw returns = horizon.portfolio(weights);
    Map<String, Double> risks = new TreeMap<>();
    Map<String, Vector> contributions = new TreeMap<>();
    RemarkCollector remarks = new RemarkCollector();
    Optional<Vector> past = pastReturns(weights, evidence);
    new ModelDoubts(forecast, weights).weigh(evidence, past, remarks);
    for (RiskMeasure measure : measures) {
      Workers.stopIfInterrupted();
      risks.put(measure.id(), Double.NaN);
      contributions.put(measure.id(), Vector.of(weights.size(), j -> Double.NaN));
      try {
        double risk = measure.of(returns, outlook.tail());
        shared(measure, returns.margin(), risk, weights, remarks)
            .ifPresent(parts -> contributions.put(measure.id(), parts));
        risks.put(measure.id(), risk);
      } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError failure) {
        Workers.stopIfInterrupted();
        if (measure.isDefault() || evidence.minimised().equals(Optional.of(measure.id()))) {
          throw failure;
        }
        remarks.add(
            on(
                measure,
                Remark.warning(
                    MEASURE_FAILED, "failed, and is left out: " + Toolset.describe(failure))));
      }
    }
    if (Double.isNaN(returns.excessKurtosis())
        && IntStream.rangeClosed(2, 4)
            .anyMatch(order -> Double.isNaN(Clocks.cumulant(law.clock(), order)))) {
      remarks.note(
          "moments-unknown",
          "Some of the clock's moments cannot be told accurately from its exponent, and are left out. The plug-in can give them in closed form.");
    }
    Map<String, Double> unsupported =
        checkTail(weights, risks, contributions, past)
            .map(check -> check.report(evidence.minimised(), remarks))
            .orElse(Map.of());
    forecast.remarkOn(weights, remarks);
    remarks.add(earlier);
    return new Portfolio(
        model.assets(),
        weights,
        outlook,
        risks,
        contributions,
        returns.mean() * model.periodsPerYear() / outlook.horizon(),
        returns,
        trades,
        remarks.notes(),
        remarks.warnings(),
        unsupported);
  }

  /** Returns a risk's contributions, or says why it has none. */
  private Optional<Vector> shared(
      RiskMeasure measure, Margin margin, double risk, Vector weights, Remarks remarks) {
    Remark why;
    if (Double.isNaN(risk)) {
      why = Remark.warning(MEASURE_FAILED, "could not be computed for this model.");
    } else if (Double.isInfinite(risk)) {
      why =
          Remark.note(
              "measure-infinite", "is infinite: the losses lack the moments that it needs.");
    } else if (Homogeneity.holds(measure, horizon, outlook.tail(), margin.sigma())) {
      return Optional.of(contributions(measure, margin, risk, weights));
    } else {
      why =
          Remark.note(
              "no-contributions",
              "is not homogeneous, so it has no contributions that add up to it.");
    }
    remarks.add(on(measure, why));
    return Optional.empty();
  }

  private static Remark on(RiskMeasure measure, Remark predicate) {
    return predicate
        .withText("The risk measure " + measure.id() + " " + predicate.text())
        .on(measure.id());
  }

  /** Past returns cannot vouch for a law that holds a risk premium. */
  private boolean describesThePast() {
    return model.fit().isPresent() && outlook.law() != Law.IMPLIED;
  }

  /** Returns a portfolio's own filtered returns, if they can vouch for its law. */
  private Optional<Vector> pastReturns(Vector weights, Evidence evidence) {
    if (!describesThePast()) {
      return Optional.empty();
    }
    int least = Math.min(FEWEST_SHARED, model.fit().orElseThrow().returns().observations());
    return evidence
        .returns()
        .map(all -> Ragged.returnsOf(all, weights))
        .filter(past -> past.size() >= least);
  }

  private Optional<TailCheck> checkTail(
      Vector weights,
      Map<String, Double> risks,
      Map<String, Vector> contributions,
      Optional<Vector> past) {
    if (!describesThePast()) {
      return Optional.empty();
    }
    ReturnLaw period = forecast.period().portfolio(weights, 1);
    Map<RiskMeasure, Double> figures = new LinkedHashMap<>();
    // Only a finite risk in the units of the return has contributions, and only such a one
    // compares.
    for (RiskMeasure each : measures) {
      if (Double.isFinite(Objects.requireNonNull(contributions.get(each.id())).sum())) {
        double risk = Objects.requireNonNull(risks.get(each.id()));
        figures.put(each, outlook.horizon() == 1 ? risk : each.of(period, outlook.tail()));
      }
    }
    TailCheck check = new TailCheck(tools, model, period, outlook.tail());
    int returns = model.fit().orElseThrow().returns().observations();
    past.ifPresentOrElse(
        own -> check.against(own, figures), () -> check.withoutData(returns, figures));
    return Optional.of(check);
  }

  /**
   * Each weight times the risk's derivative in it. The derivative in sigma follows from Euler's
   * theorem, so they add up exactly.
   */
  private Vector contributions(RiskMeasure measure, Margin margin, double risk, Vector weights) {
    double sigma = margin.sigma();
    double step = STEP * sigma * horizon.skewUnit();
    double byMu = (moved(measure, margin, sigma, 0) - risk) / sigma;
    double byTheta =
        (moved(measure, margin, 0, step) - moved(measure, margin, 0, -step)) / (2 * step);
    double bySigma = (risk - byMu * margin.mu() - byTheta * margin.theta()) / sigma;
    Vector product = law.dispersion().times(weights);
    IntToDoubleFunction slope =
        j ->
            byMu * law.mu().get(j)
                + byTheta * law.theta().get(j)
                + bySigma * product.get(j) / sigma;
    return Vector.of(
        weights.size(), j -> weights.get(j) == 0 ? 0 : weights.get(j) * slope.applyAsDouble(j));
  }

  private double moved(RiskMeasure measure, Margin margin, double mu, double theta) {
    return measure.of(
        horizon.margin(margin.mu() + mu, margin.theta() + theta, margin.sigma()), outlook.tail());
  }
}
