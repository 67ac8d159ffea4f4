package org.esscher.internal.mandate;

import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.numerics.internal.Figures.some;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.esscher.Weights;
import org.esscher.api.EsscherException;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Matrix;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Remark;
import org.esscher.api.Remedy;
import org.esscher.api.Require;
import org.esscher.api.Vector;
import org.esscher.internal.ByAsset;
import org.esscher.internal.horizon.ReturnForecast;
import org.esscher.internal.position.Budget;
import org.esscher.spi.Remarks;
import org.esscher.spi.WeightObjective;

/**
 * A benchmark among a model's assets.
 *
 * @param covariance that of one period's returns
 * @param periodsPerYear the periods in a year
 */
public record Benchmark(Vector weights, Matrix covariance, double periodsPerYear) {
  /** A smaller share of it may be missing with only a note. */
  private static final double SMALL_GAP = 0.01;

  /** With more of it missing, the rest is another benchmark. */
  private static final double LARGE_GAP = 0.5;

  /**
   * Takes the share of wealth that is measured. Positions outside it are taken to follow the
   * benchmark.
   */
  static Benchmark of(Weights given, ReturnForecast forecast, double measured, Remarks remarks) {
    List<String> assets = forecast.model().assets();
    Map<String, Double> named = given.over(assets);
    Vector known = ByAsset.over(assets, named);
    Map<String, Double> missing = ByAsset.besides(assets, new TreeMap<>(named));
    double gap = ByAsset.gross(missing) / ByAsset.gross(named);
    String finding =
        "The model lacks " + percent(gap, 1) + " of the benchmark: " + some(missing.keySet()) + ".";
    if (gap > LARGE_GAP) {
      throw new InvalidInputException(finding + " Give their prices, or correct the names.");
    }
    double total = ByAsset.net(named);
    double factor =
        Require.positive("The sum of the benchmark's weights", total)
            / Require.positive("The sum of the benchmark's weights in the model", known.sum());
    if (Math.abs(total - 1) > SMALL_GAP) {
      String text = "The benchmark's weights add up to %s, and are used as given.";
      remarks.add(Remark.note("weights-sum", text.formatted(percent(total, 1))));
    }
    if (gap > SMALL_GAP) {
      remarks.warn(
          "benchmark-gap",
          finding
              + " The other members stand in for them, so the tracking error is understated. Give their prices, or correct the names.");
    } else if (gap > 0) {
      remarks.add(Remark.note("benchmark-gap", finding + " The other members stand in for them."));
    }
    Matrix covariance = forecast.period().covariance();
    if (!Double.isFinite(covariance.times(known).sum())) {
      throw new NoSolutionException(
          "This model has no finite variances, and so no tracking error. Take a model with lighter tails.");
    }
    return new Benchmark(
        Vector.of(known.size(), j -> known.get(j) * (missing.isEmpty() ? 1 : factor) * measured),
        covariance,
        forecast.model().periodsPerYear());
  }

  public static EsscherException missing() {
    return new InvalidInputException(
            "Relative risk, a limit on tracking error and equilibrium means each need a benchmark. Give one.")
        .mendedBy(Remedy.GIVE_BENCHMARK);
  }

  public Benchmark within(Budget budget) {
    return new Benchmark(budget.fromWealth(weights), covariance, periodsPerYear);
  }

  public Vector active(Vector held) {
    return Vector.of(held.size(), j -> held.get(j) - weights.get(j));
  }

  /** Returns the deviation of the active return, per root year. */
  public double trackingError(Vector held) {
    return Math.sqrt(Math.max(0, variance(1).at(held).value()));
  }

  /** Returns the square of the tracking error in some unit, as a function of the weights. */
  public WeightObjective variance(double unit) {
    double factor = periodsPerYear / (unit * unit);
    return held -> {
      Vector active = active(held);
      Vector product = covariance.times(active);
      return new WeightObjective.Value(
          factor * product.dot(active),
          () ->
              new WeightObjective.Slopes(
                  Vector.of(product.size(), j -> 2 * factor * product.get(j)),
                  (i, j) -> 2 * factor * covariance.get(i, j)));
    };
  }
}
