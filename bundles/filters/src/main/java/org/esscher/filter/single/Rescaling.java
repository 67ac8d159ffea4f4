package org.esscher.filter.single;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.esscher.api.Matrix;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.numerics.Rows;
import org.esscher.numerics.Turbulence;
import org.esscher.spi.ReturnFilter;

/**
 * Rescales each return by tomorrow's volatility over the one that was expected for its own day.
 * Each asset keeps its mean.
 */
final class Rescaling {
  private Rescaling() {}

  /** Takes what chooses the recursion, given an asset's name and its standardised squares. */
  static Matrix of(
      ReturnFilter.Task task, BiFunction<String, double[], VarianceRecursion> recursions) {
    Snapshot data = task.data();
    Optional<Turbulence> market =
        data.isComplete() ? Optional.empty() : Optional.of(new Turbulence(data.returns()));
    List<Vector> columns =
        task.workers().map(data.assets().size(), j -> rescaled(data, j, market, recursions));
    return Matrix.of(data.returns().rows(), columns.size(), (day, j) -> columns.get(j).get(day));
  }

  private static Vector rescaled(
      Snapshot data,
      int asset,
      Optional<Turbulence> market,
      BiFunction<String, double[], VarianceRecursion> recursions) {
    Vector returns = data.returns().column(asset);
    int days = returns.size();
    int count = returns.known().size();
    double mean = returns.known().sum() / count;
    Vector shocks = Vector.of(days, day -> returns.get(day) - mean);
    double variance = Rows.dot(shocks.known().toArray(), shocks.known().toArray()) / count;
    // A stock that was suspended through a storm must not come back looking calm.
    Vector expected = market.map(known -> known.expectedFor(returns)).orElse(Vector.of());
    double[] squares = new double[days];
    for (int day = 0; day < days; day++) {
      double shock = shocks.get(day);
      double square = variance > 0 ? shock * shock / variance : 1;
      squares[day] = Double.isNaN(shock) ? expected.get(day) : square;
    }
    int listed =
        IntStream.range(0, days)
            .filter(day -> !Double.isNaN(returns.get(day)))
            .findFirst()
            .orElse(0);
    double[] own = Arrays.copyOfRange(squares, listed, days);
    double[] variances = recursions.apply(data.assets().get(asset), own).variances(squares);
    Vector rescaled =
        Vector.of(days, day -> shocks.get(day) * Math.sqrt(variances[days] / variances[day]));
    double shift = mean - rescaled.known().sum() / count;
    return Vector.of(days, day -> rescaled.get(day) + shift);
  }
}
