package org.esscher.law;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.esscher.api.Matrix;
import org.esscher.api.Vector;
import org.esscher.numerics.Cholesky;
import org.esscher.numerics.Rows;
import org.esscher.spi.Workers;

/**
 * The days that lack the same assets. A hole that is filled with its mean given the other returns
 * adds nothing to their Mahalanobis distance, so the prefix is whitened as if it were whole.
 */
final class DayPattern {
  private final int[] days;
  private final int[] holes;

  /** A row for each asset of the prefix, and a column for each day. */
  private final double[][] series;

  DayPattern(Ragged sample, BitSet missing, List<Integer> rows) {
    days = rows.stream().mapToInt(day -> day).toArray();
    int prefix = Math.max(sample.longOnes(), missing.previousClearBit(sample.size() - 1) + 1);
    holes = missing.get(0, prefix).stream().toArray();
    series = new double[prefix][days.length];
    for (int k = 0; k < days.length; k++) {
      for (int place = 0; place < prefix; place++) {
        series[place][k] = sample.get(days[k], place);
      }
    }
  }

  /** Takes parameters in the sample's order. */
  Ragged.Part whiten(Vector mu, Vector theta, Cholesky dispersion, Workers workers) {
    return new Under(mu, theta, dispersion.leading(series.length), workers);
  }

  private final class Under implements Ragged.Part {
    private final double[][] whole = series.clone();
    private final double[] perTime = new double[series.length];

    /**
     * The holes' rows of the prefix's precision matrix, and the factor of their own block of it.
     */
    private final double[][] precision;

    private final Cholesky among;
    private final Whitened whitened;

    Under(Vector mu, Vector theta, Cholesky dispersion, Workers workers) {
      int n = series.length;
      precision =
          Arrays.stream(holes)
              .mapToObj(hole -> dispersion.solve(Vector.of(n, j -> j == hole ? 1 : 0).toArray()))
              .toArray(double[][]::new);
      among =
          JointLaw.factor(Matrix.of(holes.length, holes.length, (i, j) -> precision[i][holes[j]]));
      Arrays.stream(holes).forEach(hole -> whole[hole] = new double[days.length]);
      for (int k = 0; k < days.length && holes.length > 0; k++) {
        int day = k;
        double[] guesses = regressed(j -> series[j][day] - mu.get(j));
        IntStream.range(0, holes.length)
            .forEach(h -> whole[holes[h]][day] = mu.get(holes[h]) + guesses[h]);
      }
      double[] skews = Arrays.copyOf(theta.toArray(), n);
      double[] explained = regressed(theta::get);
      for (int h = 0; h < holes.length; h++) {
        perTime[holes[h]] = skews[holes[h]] - explained[h];
        skews[holes[h]] = explained[h];
      }
      whitened =
          Whitened.of(whole, mu, Vector.of(skews), dispersion, workers)
              .plus((holes.length * Math.log(2 * Math.PI) - among.logDeterminant()) / 2);
    }

    /** Returns what a regression on the other assets' values gives for the holes. */
    private double[] regressed(IntToDoubleFunction value) {
      double[] known = Vector.of(series.length, value).toArray();
      Arrays.stream(holes).forEach(hole -> known[hole] = 0);
      return holes.length == 0
          ? new double[0]
          : among.solve(
              Arrays.stream(precision).mapToDouble(row -> -Rows.dot(row, known)).toArray());
    }

    @Override
    public int day(int index) {
      return days[index];
    }

    @Override
    public int prefix() {
      return series.length;
    }

    @Override
    public int assets() {
      return series.length - holes.length;
    }

    @Override
    public Whitened whitened() {
      return whitened;
    }

    @Override
    public double[] filled(int index) {
      double[] day = new double[whole.length];
      for (int j = 0; j < day.length; j++) {
        day[j] = whole[j][index];
      }
      return day;
    }

    @Override
    public double[] perTime() {
      return perTime.clone();
    }

    /** The covariance is the inverse of {@code L L'}, so the rows of {@code L^-1} serve. */
    @Override
    public List<double[]> noise() {
      double[][] rows = new double[holes.length][series.length];
      for (int h = 0; h < holes.length; h++) {
        int unit = h;
        double[] column = among.whiten(Vector.of(holes.length, k -> k == unit ? 1 : 0).toArray());
        IntStream.range(0, holes.length).forEach(k -> rows[k][holes[unit]] = column[k]);
      }
      return List.of(rows);
    }
  }
}
