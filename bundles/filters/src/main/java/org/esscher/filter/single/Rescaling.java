package org.esscher.filter.single;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.esscher.api.Matrix;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.numerics.Rows;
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
    List<Vector> columns =
        task.workers()
            .map(
                data.assets().size(),
                j ->
                    placed(
                        rescaled(
                            data.returnsOf(j),
                            squares -> recursions.apply(data.assets().get(j), squares)),
                        data.returns().column(j)));
    return Matrix.of(data.returns().rows(), columns.size(), (day, j) -> columns.get(j).get(day));
  }

  /** Puts values on the days that have a return. */
  private static Vector placed(Vector values, Vector days) {
    double[] placed = days.toArray();
    int next = 0;
    for (int day = 0; day < placed.length; day++) {
      placed[day] = Double.isNaN(placed[day]) ? Double.NaN : values.get(next++);
    }
    return Vector.of(placed);
  }

  private static Vector rescaled(Vector returns, Function<double[], VarianceRecursion> recursion) {
    int days = returns.size();
    double mean = returns.sum() / days;
    Vector shocks = Vector.of(days, day -> returns.get(day) - mean);
    double variance = Rows.dot(shocks.toArray(), shocks.toArray()) / days;
    double[] squares =
        Arrays.stream(shocks.toArray())
            .map(shock -> variance > 0 ? shock * shock / variance : 1)
            .toArray();
    double[] variances = recursion.apply(squares).variances(squares);
    Vector rescaled =
        Vector.of(days, day -> shocks.get(day) * Math.sqrt(variances[days] / variances[day]));
    double shift = mean - rescaled.sum() / days;
    return Vector.of(days, day -> rescaled.get(day) + shift);
  }
}
