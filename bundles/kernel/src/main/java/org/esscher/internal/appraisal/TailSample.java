package org.esscher.internal.appraisal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.esscher.api.Interval;
import org.esscher.api.Vector;
import org.esscher.internal.simulation.FactorSampler;
import org.esscher.numerics.Rows;
import org.esscher.spi.Workers;

/**
 * What one batch of scenarios shows of a book's worst losses, and of those of its linear part.
 *
 * @param real the tail of the book's loss
 * @param linear that of its linear part
 * @param nearAvar the former's mean if the clock is cut sooner
 * @param covariance that of the two tails' excesses
 * @param overlap the share of the worst scenarios that the two have in common
 * @param parts each instrument's mean loss in the book's worst scenarios
 * @param moves the mean log-returns in the linear part's worst scenarios
 * @param time the clock's mean time in those
 */
record TailSample(
    Tail real,
    Tail linear,
    double nearAvar,
    double covariance,
    double overlap,
    Vector parts,
    Vector moves,
    double time) {
  /** The density at the quantile is taken between the ranks that lie this share to either side. */
  private static final double BAND = 0.2;

  /**
   * The largest of some losses.
   *
   * @param var the least of them
   * @param avar their mean
   * @param variance that of a scenario's excess over the quantile, divided by the tail's
   *     probability; it is the influence function of the mean
   * @param scale the tail's probability over the density at the quantile
   */
  record Tail(double var, double avar, double variance, double scale) {
    static Tail of(double[] losses, int worst) {
      double[] sorted = losses.clone();
      Arrays.sort(sorted);
      int from = sorted.length - worst;
      int band = (int) (BAND * worst);
      double var = sorted[from];
      double avar = Arrays.stream(sorted, from, sorted.length).average().orElseThrow();
      double squares =
          Arrays.stream(sorted, from, sorted.length).map(loss -> (loss - var) * (loss - var)).sum();
      double variance = squares / worst * sorted.length / worst - (avar - var) * (avar - var);
      return new Tail(
          var, avar, variance, (sorted[from + band] - sorted[from - band]) * worst / (2 * band));
    }
  }

  /**
   * Draws so many scenarios, and looks at the worst. It cuts the clock at a far time, and for
   * comparison at a near one.
   */
  static TailSample draw(Revaluation book, long seed, int paths, int worst, Interval cuts) {
    double[] losses = new double[paths];
    double[] linears = new double[paths];
    double[] nearer = new double[paths];
    Supplier<FactorSampler.Draw> draws = book.sampler().draws(seed);
    for (int path = 0; path < paths; path++) {
      Workers.stopIfInterrupted();
      FactorSampler.Draw draw = draws.get();
      double[] moves = book.sampler().logReturns(draw, draw.time());
      linears[path] = book.linearLoss(moves);
      losses[path] = sum(book.losses(draw, moves, cuts.upper()));
      nearer[path] =
          draw.time() > cuts.lower() ? sum(book.losses(draw, moves, cuts.lower())) : losses[path];
    }
    Tail real = Tail.of(losses, worst);
    Tail linear = Tail.of(linears, worst);
    BitSet inReal = largest(losses, real.var(), worst);
    BitSet inLinear = largest(linears, linear.var(), worst);

    // The same draws again cost less than the memory for all of them would.
    double[] parts = new double[book.instruments().size()];
    double[] means = new double[book.factors()];
    double time = 0;
    double products = 0;
    int shared = 0;
    draws = book.sampler().draws(seed);
    for (int path = 0; path < paths; path++) {
      FactorSampler.Draw draw = draws.get();
      if (!inReal.get(path) && !inLinear.get(path)) {
        continue;
      }
      double[] moves = book.sampler().logReturns(draw, draw.time());
      if (inReal.get(path)) {
        Rows.add(parts, 1.0 / worst, book.losses(draw, moves, cuts.upper()));
      }
      if (inLinear.get(path)) {
        Rows.add(means, 1.0 / worst, moves);
        time += draw.time() / worst;
      }
      if (inReal.get(path) && inLinear.get(path)) {
        products += (losses[path] - real.var()) * (linears[path] - linear.var());
        shared++;
      }
    }
    double covariance =
        products / worst * paths / worst
            - (real.avar() - real.var()) * (linear.avar() - linear.var());
    return new TailSample(
        real,
        linear,
        Tail.of(nearer, worst).avar(),
        covariance,
        (double) shared / worst,
        Vector.of(parts),
        Vector.of(means),
        time);
  }

  /** Marks exactly so many losses from a threshold on, even if several lie on it. */
  private static BitSet largest(double[] losses, double threshold, int count) {
    BitSet marks = new BitSet();
    IntStream.range(0, losses.length).filter(k -> losses[k] > threshold).forEach(marks::set);
    IntStream.range(0, losses.length)
        .filter(k -> losses[k] == threshold)
        .limit(Math.max(0, count - marks.cardinality()))
        .forEach(marks::set);
    return marks;
  }

  private static double sum(double[] values) {
    double sum = 0;
    for (double each : values) {
      sum += each;
    }
    return sum;
  }
}
