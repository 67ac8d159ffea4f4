package org.esscher.law;

import java.util.Arrays;
import org.esscher.api.Interval;
import org.esscher.api.Vector;
import org.esscher.numerics.Cholesky;
import org.esscher.numerics.Rows;
import org.esscher.spi.Workers;

/**
 * Returns in the coordinates in which the Brownian motion is standard: all that the joint density
 * needs of them.
 */
public final class Whitened {
  /** Days are handled in runs that stay in the processor's cache. */
  private static final int RUN = 512;

  /** So are assets, in bands of this many. */
  private static final int BAND = 16;

  private final double[] distances;
  private final double[] alignments;
  private final double skew;
  private final double logConstant;
  private final Interval range;

  private Whitened(double[] distances, double[] alignments, double skew, double logConstant) {
    this.distances = distances;
    this.alignments = alignments;
    this.skew = skew;
    this.logConstant = logConstant;
    range =
        new Interval(
            Arrays.stream(distances).min().orElseThrow(),
            Arrays.stream(distances).max().orElseThrow());
  }

  /**
   * Whitens a sample.
   *
   * @param series a row for each asset and a column for each day
   * @param covariance the factor of {@code Sigma}
   */
  public static Whitened of(
      double[][] series, Vector mu, Vector theta, Cholesky covariance, Workers workers) {
    int assets = series.length;
    int days = series[0].length;
    double[] direction = covariance.whiten(theta.toArray());
    double[] distances = new double[days];
    double[] alignments = new double[days];
    int runs = (days + RUN - 1) / RUN;
    int length = days < RUN / 2 ? days : (days + runs + runs % 2 - 1) / (runs + runs % 2);
    workers.forEach(
        (days + length - 1) / length,
        run -> {
          int from = run * length;
          int count = Math.min(length, days - from);
          double[][] solved = new double[assets][];
          double[] squares = new double[count];
          double[] products = new double[count];
          double[][] factors = new double[BAND][assets];
          for (int top = 0; top < assets; top += BAND) {
            int end = Math.min(assets, top + BAND);
            for (int i = top; i < end; i++) {
              solved[i] = Arrays.copyOfRange(series[i], from, from + count);
              for (int j = 0; j < i; j++) {
                factors[i - top][j] = -covariance.get(i, j);
              }
            }
            for (int earlier = 0; earlier < top; earlier += BAND) {
              for (int i = top; i < end; i++) {
                Rows.addAll(solved[i], count, factors[i - top], solved, earlier, earlier + BAND);
              }
            }
            for (int i = top; i < end; i++) {
              Rows.addAll(solved[i], count, factors[i - top], solved, top, i);
              standardise(solved[i], mu.get(i), 1 / covariance.get(i, i), squares);
              Rows.add(products, direction[i], solved[i]);
            }
          }
          System.arraycopy(squares, 0, distances, from, count);
          System.arraycopy(products, 0, alignments, from, count);
        });
    return new Whitened(
        distances,
        alignments,
        Rows.dot(direction, direction),
        -(assets * Math.log(2 * Math.PI) + covariance.logDeterminant()) / 2);
  }

  private static void standardise(double[] row, double centre, double factor, double[] squares) {
    for (int day = 0; day < row.length; day++) {
      row[day] = (row[day] - centre) * factor;
      squares[day] += row[day] * row[day];
    }
  }

  /** Returns this sample with a constant added to each day's log density. */
  Whitened plus(double constant) {
    return new Whitened(distances, alignments, skew, logConstant + constant);
  }

  /** Returns the number of days. */
  public int days() {
    return distances.length;
  }

  /** Returns {@code (y - mu)' Sigma^-1 (y - mu)} for one day. */
  public double distance(int day) {
    return distances[day];
  }

  /** Returns the least and the greatest distance. */
  public Interval range() {
    return range;
  }

  /** Returns {@code theta' Sigma^-1 theta}. */
  public double skew() {
    return skew;
  }

  /** Returns the part of one day's log density that does not depend on the clock. */
  public double logFactor(int day) {
    return logConstant + alignments[day];
  }
}
