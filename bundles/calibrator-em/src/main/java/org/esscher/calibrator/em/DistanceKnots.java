package org.esscher.calibrator.em;

import java.util.Arrays;
import org.esscher.api.Interval;
import org.esscher.law.Whitened;
import org.esscher.numerics.Rows;

/**
 * A sample's Mahalanobis distances, summarised on equally spaced knots of their log. The likelihood
 * is smooth there, so it is computed at a few dozen knots instead of on every day.
 */
final class DistanceKnots {

  /** Puts a day in its stencil's middle interval, where the error is least. */
  private static final int KNOTS_BEFORE = 2;

  /**
   * The spacing, in the log of the distance, at which a quintic follows a few assets' likelihood.
   */
  private static final double WIDEST_SPACING = 0.15;

  /** Many assets narrow the clock's posterior, and the knots must stay closer than its width. */
  private static final double SPACING_IN_DEVIATIONS = 0.6;

  /**
   * What a typical clock adds to the posterior's curvature in {@code ln s}. Each asset adds a half.
   */
  private static final double CLOCK_CURVATURE = 4;

  /** Each day is interpolated by the quintic through this many knots. */
  private static final int STENCIL = 6;

  /** A return on the drift has distance 0, which has no log. */
  private static final double LEAST_DISTANCE = 1e-12;

  /** Those of Lagrange's weights: the product of each knot's offsets from the others. */
  private static final double[] DENOMINATORS = {-120, 24, -12, 12, -24, 120};

  private final double[] distances;
  private final double[] totals;
  private final double[] counts;
  private final int[] firstKnots;
  private final double[] weights;

  DistanceKnots(Whitened sample, int assets) {
    double spacing =
        Math.min(WIDEST_SPACING, SPACING_IN_DEVIATIONS / Math.sqrt(assets / 2.0 + CLOCK_CURVATURE));
    Interval range = sample.range();
    double origin =
        Math.floor(Math.log(Math.max(range.lower(), LEAST_DISTANCE)) / spacing) - KNOTS_BEFORE;
    distances = new double[(int) (Math.log(range.upper()) / spacing - origin) + STENCIL - 1];
    Arrays.setAll(distances, k -> Math.exp((origin + k) * spacing));
    totals = new double[distances.length];
    counts = new double[distances.length];
    firstKnots = new int[sample.days()];
    weights = new double[STENCIL * sample.days()];
    for (int day = 0; day < sample.days(); day++) {
      place(day, Math.log(Math.max(sample.distance(day), LEAST_DISTANCE)) / spacing - origin);
    }
  }

  /** Spreads one day over its neighbouring knots by Lagrange's weights. */
  private void place(int day, double position) {
    int first = (int) position - KNOTS_BEFORE;
    firstKnots[day] = first;
    counts[(int) (position + 0.5)] += 1.0 / firstKnots.length;
    for (int k = 0; k < STENCIL; k++) {
      double weight = 1 / DENOMINATORS[k];
      for (int other = 0; other < STENCIL; other++) {
        weight *= other == k ? 1 : position - first - other;
      }
      weights[STENCIL * day + k] = weight;
      totals[first + k] += weight / firstKnots.length;
    }
  }

  int size() {
    return distances.length;
  }

  double distance(int knot) {
    return distances[knot];
  }

  /**
   * Returns, roughly, the mean over the days of the product of two functions that are known at the
   * knots.
   */
  double meanProduct(double[] one, double[] other) {
    double sum = 0;
    for (int k = 0; k < counts.length; k++) {
      sum += counts[k] * one[k] * other[k];
    }
    return sum;
  }

  /** Returns the mean over the days of a function that is known at the knots. */
  double mean(double[] values) {
    return Rows.dot(totals, values);
  }

  /** Returns a function's value on each day. */
  double[] interpolate(double[] values) {
    double[] days = new double[firstKnots.length];
    for (int day = 0; day < days.length; day++) {
      for (int k = 0; k < STENCIL; k++) {
        days[day] += weights[STENCIL * day + k] * values[firstKnots[day] + k];
      }
    }
    return days;
  }
}
