package org.esscher.internal.selection;

import java.util.Arrays;
import java.util.List;
import org.esscher.api.Matrix;
import org.esscher.api.Vector;
import org.esscher.internal.mandate.Benchmark;

/**
 * A figure of some weights that a limit confines. It follows them as they change one at a time, so
 * that trying a change takes the same time for any number of assets.
 */
interface Figure {
  double value();

  /** Returns the value that it would have if one weight changed. */
  double valueIf(int asset, double from, double to);

  /** Follows the change of one weight. */
  void follow(int asset, double from, double to);

  /** What one asset adds to a sum. */
  @FunctionalInterface
  interface Term {
    double of(int asset, double weight);
  }

  /** A sum over some assets, which must hear of no others. */
  final class Sum implements Figure {
    private final Term term;
    private double value;

    Sum(List<Integer> assets, Term term, Vector weights) {
      this.term = term;
      for (int asset : assets) {
        value += term.of(asset, weights.get(asset));
      }
    }

    @Override
    public double value() {
      return value;
    }

    @Override
    public double valueIf(int asset, double from, double to) {
      return value + (term.of(asset, to) - term.of(asset, from));
    }

    @Override
    public void follow(int asset, double from, double to) {
      value = valueIf(asset, from, to);
    }
  }

  /** The size of all holdings but the largest few. */
  final class Surplus implements Figure {
    private final double[] ascending;
    private final int spare;
    private double value;

    /** Takes more weights than may be held. */
    Surplus(int most, Vector weights) {
      ascending = Arrays.stream(weights.toArray()).map(Math::abs).sorted().toArray();
      spare = ascending.length - most;
      value = Arrays.stream(ascending, 0, spare).sum();
    }

    @Override
    public double value() {
      return value;
    }

    @Override
    public double valueIf(int asset, double from, double to) {
      double largestSpare = ascending[spare - 1];
      double smallestKept = ascending[spare];
      // Without this asset, the one beside the border changes sides or may be pushed across.
      return Math.abs(from) >= smallestKept
          ? value + (Math.min(Math.abs(to), largestSpare) - largestSpare)
          : value + (Math.min(Math.abs(to), smallestKept) - Math.abs(from));
    }

    @Override
    public void follow(int asset, double from, double to) {
      value = valueIf(asset, from, to);
      ascending[Arrays.binarySearch(ascending, Math.abs(from))] = Math.abs(to);
      Arrays.sort(ascending);
    }
  }

  /** The deviation of the return less a benchmark's, per root year. */
  final class TrackingError implements Figure {
    private final Matrix covariance;
    private final double periods;

    /** Each asset's covariance with the active return. */
    private final double[] product;

    private double variance;

    TrackingError(Benchmark benchmark, Vector weights) {
      covariance = benchmark.covariance();
      periods = benchmark.periodsPerYear();
      Vector active = benchmark.active(Vector.of(covariance.rows(), weights::get));
      product = covariance.times(active).toArray();
      variance = active.dot(Vector.of(product));
    }

    @Override
    public double value() {
      return yearly(variance);
    }

    @Override
    public double valueIf(int asset, double from, double to) {
      return yearly(varianceIf(asset, to - from));
    }

    @Override
    public void follow(int asset, double from, double to) {
      variance = varianceIf(asset, to - from);
      for (int j = 0; j < product.length; j++) {
        product[j] += (to - from) * covariance.get(asset, j);
      }
    }

    private double varianceIf(int asset, double change) {
      return variance + change * (2 * product[asset] + change * covariance.get(asset, asset));
    }

    private double yearly(double ofPeriod) {
      return Math.sqrt(periods * Math.max(0, ofPeriod));
    }
  }
}
