package org.esscher.internal.appraisal;

import static org.esscher.numerics.internal.Figures.fixed;
import static org.esscher.numerics.internal.Figures.percent;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.esscher.Portfolio;
import org.esscher.api.Filter;
import org.esscher.api.Model;
import org.esscher.api.Remark;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Vector;
import org.esscher.internal.Toolset;
import org.esscher.internal.calibration.PoorFit;
import org.esscher.spi.Remarks;
import org.esscher.spi.RiskMeasure;
import org.esscher.spi.Subordinator;
import org.esscher.spi.Workers;

/**
 * Holds a portfolio's figures for one period against its own past returns. A fit can match the body
 * of the data with a tail that reaches far beyond it, and some figures see little else.
 */
final class TailCheck {
  private static final String CODE = "tail-unsupported";

  /** A sample misses the far tail, so a sound model's entropic risk is up to 1.6 times its own. */
  private static final double RISK_FACTOR = 2;

  /** A sample's kurtosis is still less sure, and nearly always too low. */
  private static final double KURTOSIS_FACTOR = 4;

  /** Below this many deviations a figure is near 0, and a ratio says nothing. */
  private static final double LEAST_SIZE = 0.5;

  /** A figure within so many deviations is not beyond any long sample's worst day. */
  private static final double PLAIN_SIZE = 5;

  /** The worst of a sample's days is itself this unsure. */
  private static final double BEYOND_THE_WORST = 1.5;

  /** Portfolios of stocks have had up to about this in any six years. */
  private static final double MOST_KURTOSIS = 25;

  private final Toolset tools;
  private final Model model;
  private final ReturnLaw law;
  private final double tail;
  private final Map<String, Double> unsupported = new LinkedHashMap<>();
  private final List<String> findings = new ArrayList<>();

  /** Takes the portfolio's law for one period. */
  TailCheck(Toolset tools, Model model, ReturnLaw law, double tail) {
    this.tools = tools;
    this.model = model;
    this.law = law;
    this.tail = tail;
  }

  void against(Vector past, Map<RiskMeasure, Double> risks) {
    ReturnLaw sample = new SampleLaw(past);
    double least = LEAST_SIZE * Math.sqrt(sample.variance());
    if (!(least > 0)) {
      return;
    }
    risks.forEach(
        (measure, risk) -> {
          double seen = ofSample(measure, sample);
          // Two figures part by their distances from the mean, which they share.
          double ratio = Math.max(least, risk + law.mean()) / Math.max(least, seen + sample.mean());
          if (ratio > RISK_FACTOR || ratio < 1 / RISK_FACTOR) {
            found(measure.id(), risk, seen, percent(seen, 2));
          }
        });
    if (law.excessKurtosis() + 3 > KURTOSIS_FACTOR * (sample.excessKurtosis() + 3)) {
      found(
          Portfolio.EXCESS_KURTOSIS,
          sample.excessKurtosis(),
          "excess kurtosis " + kurtosis() + " against " + fixed(sample.excessKurtosis(), 1));
    }
  }

  /**
   * Without the returns, a figure is held against the worst loss that the model expects among as
   * many.
   */
  void withoutData(int returns, Map<RiskMeasure, Double> risks) {
    double plain = PLAIN_SIZE * law.margin().sigma();
    for (Map.Entry<RiskMeasure, Double> each : risks.entrySet()) {
      double risk = each.getValue();
      if (each.getKey().isConvex() && risk > plain && tail * returns > PLAIN_SIZE) {
        double worst = law.valueAtRisk(1.0 / returns);
        if (risk > BEYOND_THE_WORST * worst) {
          found(each.getKey().id(), risk, Double.NaN, "a worst day of about " + percent(worst, 2));
        }
      }
    }
    if (law.excessKurtosis() > KURTOSIS_FACTOR * MOST_KURTOSIS
        || (!unsupported.isEmpty() && law.excessKurtosis() > MOST_KURTOSIS)) {
      found(Portfolio.EXCESS_KURTOSIS, Double.NaN, "excess kurtosis " + kurtosis());
    }
  }

  /**
   * Remarks once on all that was found, and returns those figures' values in the sample. It is a
   * warning only if it bears on a figure that was asked for, since the others are marked in place.
   */
  Map<String, Double> report(Optional<String> minimised, Remarks remarks) {
    if (findings.isEmpty()) {
      return unsupported;
    }
    String filtered = model.filterId().equals(Filter.NONE.label()) ? "" : "filtered ";
    String found =
        "The model's tail for one period is not that of the portfolio's own %sreturns: %s. "
            .formatted(filtered, String.join("; ", findings));
    String remedy = otherModel() + ".";
    if (minimised.filter(unsupported::containsKey).isPresent()) {
      String verdict = "As %s was minimised, the weights mean little".formatted(minimised.get());
      remarks.warn(CODE, found + verdict + remedy);
    } else if (isMainFigureInDoubt()) {
      remarks.warn(CODE, found + "Do not rely on these figures" + remedy);
    } else {
      remarks.add(
          Remark.note(
              CODE, found + "Do not rely on these side figures, which are marked" + remedy));
    }
    return unsupported;
  }

  /**
   * A fit to returns leaves only the tail beyond them open. Where options have pulled even the
   * kurtosis away, the law's whole shape is no longer that of the returns.
   */
  private boolean isMainFigureInDoubt() {
    return unsupported.containsKey(tools.choose(RiskMeasure.class, Optional.empty()).id())
        || (PoorFit.isShapedByQuotes(model) && unsupported.containsKey(Portfolio.EXCESS_KURTOSIS));
  }

  /** Names another installed model whose tails fall exponentially throughout its ranges. */
  private String otherModel() {
    String own = model.historical().orElseThrow().clock().id();
    return tools.catalogue().all(Subordinator.class).stream()
        .filter(family -> family.hasLightTails() && !family.id().equals(own))
        .map(Subordinator::modelName)
        .sorted()
        .findFirst()
        .map(name -> "; try the model " + name)
        .orElse("");
  }

  private String kurtosis() {
    return Double.isInfinite(law.excessKurtosis()) ? "infinite" : fixed(law.excessKurtosis(), 1);
  }

  private void found(String id, double risk, double inSample, String against) {
    found(id, inSample, id + " " + percent(risk, 2) + " against " + against);
  }

  private void found(String figure, double inSample, String finding) {
    unsupported.put(figure, inSample);
    findings.add(finding);
  }

  /** A measure that needs more than a sample has, such as a density, cannot be checked. */
  private double ofSample(RiskMeasure measure, ReturnLaw sample) {
    try {
      return measure.of(sample, tail);
    } catch (RuntimeException unsuited) {
      Workers.stopIfInterrupted();
      return Double.NaN;
    }
  }
}
