package org.esscher.filter.dynamic;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.api.Remark;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.law.Ragged;
import org.esscher.numerics.Rows;
import org.esscher.numerics.Turbulence;
import org.esscher.spi.ReturnFilter;

/**
 * One window's returns, taken apart into forecast volatilities and shocks, to be put together again
 * at tomorrow's.
 */
final class StandardisedReturns {
  /** The warm-up takes at most one in so many of the rows that a calibration can spare. */
  private static final int SPARE_ROWS_FOR_ONE = 4;

  private final ReturnFilter.Task task;
  private final Constants constants;
  private final List<double[]> returns;
  private final List<Features> features;
  private final VarianceForecast forecast;
  private final int days;
  private final int first;

  StandardisedReturns(ReturnFilter.Task task, Constants constants) {
    this.task = task;
    this.constants = constants;
    Snapshot data = task.data();
    int n = data.assets().size();
    days = data.returns().rows();
    returns = task.workers().map(n, j -> data.returns().column(j).toArray());
    for (int j = 0; j < n; j++) {
      if (Arrays.stream(returns.get(j)).noneMatch(move -> Math.abs(move) > 0)) {
        throw new InvalidInputException(
            "The returns of " + data.assets().get(j) + " never vary in the window. Leave it out.");
      }
    }
    int warmUp = constants.rows(constants.number("warm-up")) + 1;
    first = Math.min(warmUp, (days - n - 2) / SPARE_ROWS_FOR_ONE);
    Optional<Turbulence> market =
        data.isComplete() ? Optional.empty() : Optional.of(new Turbulence(data.returns()));
    features = task.workers().map(n, j -> Features.of(returns.get(j), market, constants));
    forecast = new VarianceForecast(features, first, constants.number("freedom"), task.workers());
    int week = Math.max(2, constants.rows(PriceHistory.STALE_DAYS));
    List<String> stale =
        IntStream.range(0, n)
            .filter(j -> features.get(j).staleRows() >= week)
            .mapToObj(data.assets()::get)
            .toList();
    if (!stale.isEmpty()) {
      String text =
          "These prices have stood still for a week or more, so their forecasts date from before that: %s. Check that they still trade."
              .formatted(String.join(", ", stale));
      task.remarks().add(Remark.warning("stale-prices", text).on("forecasts"));
    }
  }

  /** Returns the variance that an asset's past forecasts for the next row. */
  double variance(int asset) {
    return forecast.variance(asset, days);
  }

  /** Returns an asset's long-run variance for a row. */
  double level(int asset) {
    return features.get(asset).level()[days];
  }

  /** Returns the shocks under recent correlations, at given variances and the window's means. */
  Matrix returnsAt(Vector variances) {
    int n = returns.size();
    double[][] shocks = task.workers().map(n, this::shocks).toArray(double[][]::new);
    Ragged layout = Ragged.of(task.data().returns());
    List<double[]> inOrder =
        IntStream.range(0, n).mapToObj(place -> shocks[layout.asset(place)]).toList();
    double[][] seen = inOrder.subList(0, layout.longOnes()).toArray(double[][]::new);
    double[][] mapped =
        seen.length == 1 ? seen : RecentCorrelations.applyTo(seen, constants, task.workers());
    MarketMode.rescale(mapped, seen, constants);
    MarketMode.follow(inOrder.subList(seen.length, n), mapped, seen);
    IntStream.range(0, seen.length).forEach(place -> shocks[layout.asset(place)] = mapped[place]);
    Vector vols = Vector.of(n, j -> Math.sqrt(variances.get(j)));
    Vector means = task.data().meanReturns();
    Matrix raw = task.data().returns();
    return Matrix.of(
        days - first,
        n,
        (day, j) ->
            Double.isNaN(raw.get(first + day, j))
                ? Double.NaN
                : shocks[j][day] * vols.get(j) + means.get(j));
  }

  /** Returns an asset's centred shocks. A missing one is 0, so that it moves no other. */
  private double[] shocks(int asset) {
    double[] own = features.get(asset).moves();
    int[] known =
        IntStream.range(first, days)
            .filter(day -> !Double.isNaN(returns.get(asset)[day]))
            .toArray();
    double[] shocks = new double[known.length];
    Arrays.setAll(shocks, k -> own[known[k]] / Math.sqrt(forecast.variance(asset, known[k])));
    fillStale(shocks);
    double mean = Vector.of(shocks).sum() / shocks.length;
    double[] placed = new double[days - first];
    for (int k = 0; k < known.length; k++) {
      placed[known[k] - first] = shocks[k] - mean;
    }
    return placed;
  }

  /**
   * Zeros in place of shocks would pass for a calm asset. The days of a short stale run share the
   * shock that ends it, which keeps their correlations; others repeat the asset's own shocks.
   */
  private void fillStale(double[] shocks) {
    double[] live =
        Double.isNaN(Rows.dot(shocks, shocks))
            ? Arrays.stream(shocks).filter(Double::isFinite).toArray()
            : shocks;
    int next = Integer.MAX_VALUE;
    for (int day = shocks.length - 1; day >= 0; day--) {
      if (!Double.isNaN(shocks[day])) {
        next = day;
      } else if (next - day <= PriceHistory.STALE_DAYS) {
        shocks[day] = shocks[next];
      } else {
        shocks[day] = live.length == 0 ? 0 : live[day % live.length];
      }
    }
  }
}
