package org.esscher.law;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.esscher.api.Matrix;
import org.esscher.api.Vector;
import org.esscher.numerics.Cholesky;
import org.esscher.spi.Workers;
import org.osgi.annotation.versioning.ProviderType;

/**
 * An unbalanced panel: a window of returns of which some may be missing, with its days grouped by
 * the assets that they have.
 *
 * <p>The assets are put in an order: first the long histories, and then the short ones from the
 * longest on. A day then has a prefix of them, with a few holes at most, and one factor of the
 * covariance serves all prefixes.
 */
public final class Ragged {
  /** An asset that was listed later in the window than this share of it has a short history. */
  private static final double LATE = 0.007;

  /** So has one with a smaller share of the returns that the fullest has. Holidays take less. */
  private static final double SPARSE = 0.8;

  private final Matrix returns;
  private final int[] order;
  private final BitSet shortOnes = new BitSet();
  private final List<DayPattern> patterns;

  private Ragged(Matrix returns) {
    this.returns = returns;
    int[] counts = counts(returns);
    int most = Arrays.stream(counts).max().orElseThrow();
    int fullest =
        IntStream.range(0, counts.length).filter(j -> counts[j] == most).findFirst().orElseThrow();
    for (int j = 0; j < counts.length; j++) {
      shortOnes.set(
          j,
          counts[j] < most
              && (counts[j] < Math.max(SPARSE * most, counts.length + 2)
                  || firstDay(j) > firstDay(fullest) + LATE * returns.rows()));
    }
    order =
        IntStream.range(0, counts.length)
            .boxed()
            .sorted(
                Comparator.comparingInt(j -> shortOnes.get(j) ? -counts[j] : -returns.rows() - 1))
            .mapToInt(j -> j)
            .toArray();
    Map<BitSet, List<Integer>> days = new LinkedHashMap<>();
    for (int day = 0; day < returns.rows(); day++) {
      days.computeIfAbsent(missingOn(returns.row(day)), missing -> new ArrayList<>()).add(day);
    }
    patterns =
        days.entrySet().stream()
            .map(each -> new DayPattern(this, each.getKey(), each.getValue()))
            .toList();
  }

  /** Takes a row for each day, in which a missing return is NaN. */
  public static Ragged of(Matrix returns) {
    return new Ragged(returns);
  }

  /** Returns the number of returns in each column. */
  public static int[] counts(Matrix returns) {
    int[] counts = new int[returns.columns()];
    for (int day = 0; day < returns.rows(); day++) {
      Vector row = returns.row(day);
      for (int j = 0; j < counts.length; j++) {
        counts[j] += Double.isNaN(row.get(j)) ? 0 : 1;
      }
    }
    return counts;
  }

  /** Returns a portfolio's returns on the days on which all that it holds have one. */
  public static Vector returnsOf(Matrix returns, Vector weights) {
    int[] held = IntStream.range(0, weights.size()).filter(j -> weights.get(j) != 0).toArray();
    return Vector.of(
            returns.rows(),
            day -> {
              double sum = 0;
              for (int j : held) {
                sum += returns.get(day, j) * weights.get(j);
              }
              return sum;
            })
        .known();
  }

  private int firstDay(int asset) {
    return IntStream.range(0, returns.rows())
        .filter(day -> !Double.isNaN(returns.get(day, asset)))
        .findFirst()
        .orElse(returns.rows());
  }

  private BitSet missingOn(Vector day) {
    BitSet missing = new BitSet();
    for (int place = 0; place < order.length; place++) {
      if (Double.isNaN(day.get(order[place]))) {
        missing.set(place);
      }
    }
    return missing;
  }

  /** Tells whether an asset was listed late, or lacks far more returns than holidays explain. */
  public boolean isShort(int asset) {
    return shortOnes.get(asset);
  }

  /** Returns the number of long histories, which come first. */
  public int longOnes() {
    return order.length - shortOnes.cardinality();
  }

  /** Returns the asset at a place in the order. */
  public int asset(int place) {
    return order[place];
  }

  /**
   * Returns the days by their pattern, whitened under some parameters, which follow the columns.
   */
  public List<Part> whiten(Vector mu, Vector theta, Matrix dispersion, Workers workers) {
    int n = order.length;
    Cholesky factor =
        JointLaw.factor(
            shortOnes.isEmpty()
                ? dispersion
                : Matrix.of(n, n, (i, j) -> dispersion.get(order[i], order[j])));
    Vector drifts = Vector.of(n, place -> mu.get(order[place]));
    Vector skews = Vector.of(n, place -> theta.get(order[place]));
    return workers.map(
        patterns.size(), k -> patterns.get(k).whiten(drifts, skews, factor, workers));
  }

  int size() {
    return order.length;
  }

  double get(int day, int place) {
    return returns.get(day, order[place]);
  }

  /**
   * The days of one pattern under some parameters. Its vectors follow the order, as far as its
   * prefix. The kernel implements it.
   */
  @ProviderType
  public interface Part {
    /** Returns the row of the window that one of its days is. */
    int day(int index);

    /** Returns the length of the prefix, which holds all long histories. */
    int prefix();

    /** Returns the number of assets that have a return. */
    int assets();

    /** Returns those returns, as their density needs them. */
    Whitened whitened();

    /**
     * Returns one day's returns. In a hole stands the mean of the return given the others, but for
     * the part that grows with the clock's time.
     */
    double[] filled(int index);

    /** Returns that part for a unit of time, which is 0 outside the holes. */
    double[] perTime();

    /**
     * Returns rows whose outer products add up to the covariance that is left in the holes, for a
     * unit of time.
     */
    List<double[]> noise();
  }
}
