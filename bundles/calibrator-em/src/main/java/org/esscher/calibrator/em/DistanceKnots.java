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
  private static final int STENCIL = 6;
  private static final double LEAST_DISTANCE = 1e-12;
  private static final double[] DENOMINATORS = {-120, 24, -12, 12, -24, 120};

  private final double[] distances;
  private final double[] totals;
  private final double[] counts;
  private final int[] firstKnots;
  private final double[] weights;

  DistanceKnots(Whitened sample, int assets) {
    double spacing = Math.min(0.15, 0.6 / Math.sqrt(assets / 2.0 + 4));
    Interval range = sample.range();
    double origin = Math.floor(Math.log(Math.max(range.lower(), LEAST_DISTANCE)) / spacing) - 2;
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
    int first = (int) position - 2;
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

  /** Returns the share of the days to which a knot is the nearest. */
  double share(int knot) {
    return counts[knot];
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
