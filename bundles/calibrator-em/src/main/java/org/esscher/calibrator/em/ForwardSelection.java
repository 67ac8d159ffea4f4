package org.esscher.calibrator.em;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.esscher.api.Vector;
import org.esscher.numerics.Rows;

/**
 * Chooses what explains a history that is too short for a regression on all longer ones: their
 * mean, and those of them that add significantly to it, one by one.
 */
final class ForwardSelection {
  /** There is at most one peer for so many returns. */
  private static final int RETURNS_FOR_ONE = 20;

  /**
   * A candidate with a smaller share of its variance left is a combination of those that were
   * chosen.
   */
  private static final double LEAST_LEFT = 1e-6;

  private final double[] target;
  private final double[][] candidates;
  private final double[] sizes;
  private final double[] left;
  private final List<double[]> basis = new ArrayList<>();

  /** The candidates' products with what is left of the target. */
  private final double[] products;

  /**
   * Takes the returns of the asset, and a row for each of its days with those of the candidates.
   */
  private ForwardSelection(double[] target, double[][] candidates) {
    this.target = target.clone();
    this.candidates = candidates;
    sizes = new double[candidates[0].length];
    for (double[] day : candidates) {
      for (int j = 0; j < sizes.length; j++) {
        sizes[j] += day[j] * day[j];
      }
    }
    left = sizes.clone();
    products = against(target);
  }

  static int[] of(double[] target, double[][] candidates) {
    return new ForwardSelection(target, candidates).chosen();
  }

  private int[] chosen() {
    explainBy(Vector.of(target.length, day -> 1).toArray());
    explainBy(Vector.of(target.length, day -> Vector.of(candidates[day]).sum()).toArray());
    // The best of many useless candidates gains about this much in twice the log-likelihood.
    double noise = Math.log(target.length) + 2 * Math.log(sizes.length);
    IntStream.Builder peers = IntStream.builder();
    for (int count = 0; count < target.length / RETURNS_FOR_ONE; count++) {
      int best =
          IntStream.range(0, sizes.length)
              .boxed()
              .max(Comparator.comparingDouble(this::gain))
              .orElseThrow();
      if (-target.length * Math.log1p(-Math.min(1, gain(best) / Rows.dot(target, target))) < noise
          || gain(best) == 0) {
        break;
      }
      peers.add(best);
      explainBy(Vector.of(target.length, day -> candidates[day][best]).toArray());
    }
    return peers.build().toArray();
  }

  private double gain(int candidate) {
    return left[candidate] > LEAST_LEFT * sizes[candidate]
        ? products[candidate] * products[candidate] / left[candidate]
        : 0;
  }

  private void explainBy(double[] series) {
    basis.forEach(earlier -> Rows.add(series, -Rows.dot(series, earlier), earlier));
    double length = Math.sqrt(Rows.dot(series, series));
    Arrays.setAll(series, day -> length > 0 ? series[day] / length : 0);
    basis.add(series);
    double along = Rows.dot(target, series);
    Rows.add(target, -along, series);
    double[] shares = against(series);
    Rows.add(products, -along, shares);
    Arrays.setAll(left, j -> left[j] - shares[j] * shares[j]);
  }

  private double[] against(double[] series) {
    double[] sums = new double[sizes.length];
    Rows.addAll(sums, sums.length, series, candidates, 0, series.length);
    return sums;
  }
}
