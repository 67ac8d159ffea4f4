package org.esscher.calibrator.joint;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.esscher.api.Vector;
import org.esscher.law.StandardMargin;

/**
 * One asset's centred returns, prepared for many Kolmogorov-Smirnov distances.
 *
 * <p>The model's distribution function is computed at a few knots, and Hermite's cubic fills in
 * between them, to about 1e-6. Beside a far outlier it may err by the probability between two
 * knots.
 */
final class SortedReturns {

  /** The share of even spacing in the knots, which keeps the outermost ones apart. */
  private static final double EVEN_SHARE = 0.1;

  /** Keeps a segment of equal returns from dividing by 0. */
  private static final double LEAST_LENGTH = 1e-100;

  /** Enough cubics to follow a daily distribution function to about 1e-6. */
  private static final int SEGMENTS = 36;

  private final double[] values;
  private final int[] knots;

  SortedReturns(Vector returns, double mean) {
    values = Vector.of(returns.size(), day -> returns.get(day) - mean).toArray();
    Arrays.sort(values);
    // Knots crowd towards the tails, where returns lie far apart.
    knots =
        IntStream.rangeClosed(0, SEGMENTS)
            .map(k -> (int) Math.round((values.length - 1) * spacing((double) k / SEGMENTS)))
            .distinct()
            .toArray();
  }

  private static double spacing(double t) {
    return EVEN_SHARE * t + (1 - EVEN_SHARE) * t * t * (3 - 2 * t);
  }

  double get(int rank) {
    return values[rank];
  }

  /**
   * Finds, in each segment, where the model's distribution function is furthest above and below the
   * sample's.
   */
  Gaps gaps(StandardMargin margin, double beta, double sigma) {
    int segments = knots.length - 1;
    double[] gaps = new double[2 * segments];
    int[] ranks = new int[2 * segments];
    double jump = 1.0 / values.length;
    StandardMargin.Slopes left = margin.slopes(values[0] / sigma + beta, beta);
    for (int segment = 0; segment < segments; segment++) {
      double origin = values[knots[segment]];
      double length = Math.max(values[knots[segment + 1]] - origin, LEAST_LENGTH);
      StandardMargin.Slopes right = margin.slopes(values[knots[segment + 1]] / sigma + beta, beta);
      double rise = right.cdf() - left.cdf();
      // Slopes beyond three times the chord's would overshoot, as they can in a long tail segment.
      double first = Math.min(left.density() * length / sigma, 3 * rise);
      double last = Math.min(right.density() * length / sigma, 3 * rise);
      double square = 3 * rise - 2 * first - last;
      double cube = first + last - 2 * rise;
      double scale = 1 / length;
      double highest = Double.NEGATIVE_INFINITY;
      double lowest = Double.POSITIVE_INFINITY;
      for (int rank = knots[segment]; rank <= knots[segment + 1]; rank++) {
        double t = (values[rank] - origin) * scale;
        double gap = t * (first + t * (square + t * cube)) - rank * jump;
        if (gap > highest) {
          highest = gap;
          ranks[2 * segment] = rank;
        }
        if (gap < lowest) {
          lowest = gap;
          ranks[2 * segment + 1] = rank;
        }
      }
      gaps[2 * segment] = left.cdf() + highest;
      gaps[2 * segment + 1] = jump - left.cdf() - lowest;
      left = right;
    }
    return new Gaps(gaps, ranks);
  }

  /**
   * The largest gaps of each segment: at even places the model is above the sample, and at odd ones
   * below.
   */
  static final class Gaps {

    /** Gaps in different quarters of the sample respond differently to a step. */
    private static final int REGIONS = 4;

    /**
     * Neighbours of the largest gap often overtake it. Each one kept enlarges the quadratic
     * programme.
     */
    private static final int RUNNERS_UP = 3;

    private final double[] sizes;
    private final int[] ranks;

    private Gaps(double[] sizes, int[] ranks) {
      this.sizes = sizes;
      this.ranks = ranks;
    }

    double distance() {
      return sizes[largest(0, sizes.length, 1, new BitSet())];
    }

    /**
     * Returns the gaps that a step could make the largest: the leader of each region and sign, and
     * the next few.
     */
    List<Gap> contenders() {
      BitSet chosen = new BitSet();
      int segments = sizes.length / 2;
      int regions = Math.min(REGIONS, segments);
      for (int region = 0; region < regions; region++) {
        int from = 2 * (region * segments / regions);
        int to = 2 * ((region + 1) * segments / regions);
        for (int sign = 0; sign < 2; sign++) {
          chosen.set(largest(from + sign, to, 2, chosen));
        }
      }
      for (int extra = 0; extra < RUNNERS_UP && chosen.cardinality() < sizes.length; extra++) {
        chosen.set(largest(0, sizes.length, 1, chosen));
      }
      return chosen.stream()
          .mapToObj(place -> new Gap(ranks[place], place % 2 == 0 ? 1 : -1, sizes[place]))
          .toList();
    }

    private int largest(int from, int to, int stride, BitSet skipped) {
      int best = -1;
      for (int place = from; place < to; place += stride) {
        if ((best < 0 || sizes[place] > sizes[best]) && !skipped.get(place)) {
          best = place;
        }
      }
      return best;
    }
  }

  /** A gap at one return, with sign 1 if the model is above the sample. */
  record Gap(int rank, int sign, double size) {}
}
