package org.esscher.internal.pricing;

import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.numerics.internal.Figures.some;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.esscher.IndexSmiles;
import org.esscher.api.Fit;
import org.esscher.api.Interval;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Model;
import org.esscher.api.Quote;
import org.esscher.api.Remark;
import org.esscher.api.Remedy;
import org.esscher.api.Snapshot;
import org.esscher.api.Surface;
import org.esscher.api.Vector;
import org.esscher.internal.ByAsset;
import org.esscher.internal.RemarkCollector;
import org.esscher.internal.Toolset;

/** Fits the one number that moves a surface's correlations to the smiles of an index. */
public final class IndexFit {
  /** Correlations of 1 would be singular. */
  private static final Interval SHIFTS = new Interval(-1, 0.99);

  /**
   * The search ends within this of the best shift, which moves a vol by about a thousandth of
   * itself.
   */
  private static final double TOLERANCE = 1e-3;

  /** A shift this near to an end of its range is held by it. */
  private static final double ON_BOUND = 5 * TOLERANCE;

  /** Enough for the search, as every shift sees the same ones. */
  private static final int SEARCH_PATHS = 256;

  /** A smaller share of the index may be missing with only a note. */
  private static final double SMALL_GAP = 0.05;

  /** With more of it missing, the rest is another basket. */
  private static final double LARGE_GAP = 0.5;

  private final Toolset tools;
  private final Map<Double, List<Quote>> quotes;
  private final Map<String, Double> weights;
  private final RemarkCollector remarks = new RemarkCollector();

  /** Refuses, before any long work, an index that does not go with a window. */
  public IndexFit(Toolset tools, IndexSmiles index, Snapshot data) {
    this.tools = tools;
    Map<String, List<Quote>> day = index.smiles().byDate().getOrDefault(data.date(), Map.of());
    quotes =
        day.values().stream()
            .flatMap(List::stream)
            .collect(Collectors.groupingBy(Quote::maturity, TreeMap::new, Collectors.toList()));
    if (quotes.isEmpty()) {
      throw new InvalidInputException(
          "The index has no option quotes on %s, the last day of the window. Give that day's, or take another date."
              .formatted(data.date()));
    }
    if (day.size() > 1) {
      throw new InvalidInputException(
          "The index's quotes are for " + some(day.keySet()) + ". Give those of the index alone.");
    }
    weights = new TreeMap<>(index.weights());
    weights.keySet().retainAll(data.assets());
    weights.values().removeIf(weight -> weight == 0);
    checkMembers(index.weights());
  }

  private void checkMembers(Map<String, Double> all) {
    List<String> missing =
        all.entrySet().stream()
            .filter(each -> each.getValue() != 0 && !weights.containsKey(each.getKey()))
            .map(Map.Entry::getKey)
            .toList();
    double gap = 1 - ByAsset.gross(weights) / ByAsset.gross(all);
    String finding = "The model lacks " + percent(gap, 1) + " of the index: " + some(missing) + ".";
    if (gap > LARGE_GAP) {
      throw new InvalidInputException(
          finding + " Give their prices and quotes, or correct the names.");
    }
    if (weights.size() < 2) {
      throw new InvalidInputException(
          "An index of fewer than two assets says nothing of correlations. Give the weights of its members.");
    }
    if (gap > SMALL_GAP) {
      remarks.warn(
          "index-members",
          finding
              + " The others stand in for them, so the implied correlation is less sure. Give their prices and quotes.");
    } else if (!missing.isEmpty()) {
      remarks.add(Remark.note("index-members", finding + " The others stand in for them."));
    }
  }

  /** Returns a calibrated model with the implied correlation in its surface. */
  public Model applyTo(Model model) {
    if (model.surface().isEmpty()) {
      throw new InvalidInputException(
              "An index's quotes move the correlations of a surface, but this calibrator fits none. Take one that does, or leave the index out.")
          .mendedBy(Remedy.FIT_SURFACE);
    }
    // The vols rise with the shift, so their mean absolute error has one valley.
    double shift =
        new BrentOptimizer(TOLERANCE, TOLERANCE / 2)
            .optimize(
                MaxEval.unlimited(),
                GoalType.MINIMIZE,
                new SearchInterval(SHIFTS.lower(), SHIFTS.upper(), 0),
                new UnivariateObjectiveFunction(trial -> error(model, trial, SEARCH_PATHS)))
            .getPoint();
    Surface.ImpliedCorrelation fitted =
        new Surface.ImpliedCorrelation(
            shift, error(model, 0, BasketPricing.BATCH), error(model, shift, BasketPricing.BATCH));
    if (Math.min(shift - SHIFTS.lower(), SHIFTS.upper() - shift) < ON_BOUND) {
      remarks.warn(
          "index-unmatched",
          "No correlation makes the members' smiles agree with the index's: with correlations near %s, its error is still %s. Check its quotes and weights."
              .formatted(shift < 0 ? 0 : 1, percent(fitted.errorAfter(), 1)));
    }
    Fit fit = model.fit().orElseThrow();
    RemarkCollector all = new RemarkCollector().add(model.remarks()).add(remarks.all());
    Fit noted =
        new Fit(fit.date(), fit.returns(), fit.smiles(), fit.search(), fit.plugins(), all.notes());
    return model
        .withSurface(model.surface().get().withImpliedCorrelation(fitted))
        .withFit(noted, model.provenance().withWarnings(all.warnings()), model.simulated());
  }

  /** A price too small to have a vol counts as a vol of 0. */
  private double error(Model model, double shift, int paths) {
    tools.progress().accept("implied correlation, shift " + (float) shift);
    Surface.ImpliedCorrelation trial =
        new Surface.ImpliedCorrelation(shift, Double.NaN, Double.NaN);
    Surface moved = model.surface().orElseThrow().withImpliedCorrelation(trial);
    BasketPricing basket = new BasketPricing(tools, model.withSurface(moved), weights);
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    for (List<Quote> smile : quotes.values()) {
      Vector moneyness = Vector.of(smile.size(), i -> smile.get(i).moneyness());
      Vector vols = basket.vols(smile.get(0).maturity(), moneyness, paths);
      for (int i = 0; i < smile.size(); i++) {
        double vol = Double.isNaN(vols.get(i)) ? 0 : vols.get(i);
        errors.accept(Math.abs(vol / smile.get(i).impliedVol() - 1));
      }
    }
    return errors.getAverage();
  }
}
