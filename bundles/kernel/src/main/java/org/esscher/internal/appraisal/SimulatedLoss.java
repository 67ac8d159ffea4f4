package org.esscher.internal.appraisal;

import static org.esscher.numerics.internal.Figures.percent;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.esscher.api.Interval;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Vector;
import org.esscher.internal.RemarkCollector;
import org.esscher.numerics.Rows;
import org.esscher.spi.Workers;

/**
 * Estimates a book's risks from seeded scenarios in which each position is revalued. The risks of
 * its linear part are known exactly, and so the same scenarios' error in those is a control
 * variate.
 */
final class SimulatedLoss {
  /** The standard error at which the simulation ends, as a share of the average value at risk. */
  private static final double AIM = 0.0025;

  /** A larger error is noted, and ten times this is warned of. */
  private static final double PROMISE = 0.005;

  /** Each round has this many batches with seeds of their own, however many threads there are. */
  private static final int BATCHES = 4;

  /** The scenarios of a batch that lie in the tail. Fewer would bias its quantile. */
  private static final Interval WORST = new Interval(50, 1250);

  /** The multiplications of a first round, which a small book hardly notices, and of all rounds. */
  private static final double FIRST_WORK = 1e8;

  private static final double MOST_WORK = 1e10;
  private static final double MOST_PATHS = 4e6;

  /** Below this tail, a round would hold too many scenarios. */
  static final double LEAST_TAIL = BATCHES * WORST.lower() / MOST_PATHS;

  /** The share of the tail's probability that lies beyond the clock's cut. */
  private static final double BEYOND_CUT = 0.01;

  /** The cut decides a figure if one with ten times that share beyond it gives this much less. */
  private static final double DECISIVE = 0.1;

  private final Revaluation book;
  private final double wealth;
  private final double tail;
  private final double exactVar;
  private final double exactAvar;
  private final int worst;
  private final int paths;
  private final List<TailSample> samples = new ArrayList<>();

  /** Takes the exact law of the linear part's return on the wealth. */
  SimulatedLoss(Revaluation book, double wealth, ReturnLaw law, double tail) {
    this.book = book;
    this.wealth = wealth;
    this.tail = tail;
    exactVar = wealth * law.valueAtRisk(tail);
    exactAvar = wealth * law.averageValueAtRisk(tail);
    worst = (int) WORST.clamp(FIRST_WORK / book.work() / BATCHES * tail);
    paths = (int) Math.round(worst / tail);
  }

  Losses run(Workers workers, RemarkCollector remarks) {
    Interval cuts =
        book.isUnbounded()
            ? new Interval(
                book.sampler().timeBeyond(10 * BEYOND_CUT * tail),
                book.sampler().timeBeyond(BEYOND_CUT * tail))
            : new Interval(Double.MAX_VALUE, Double.MAX_VALUE);
    double most = Math.min(MOST_PATHS, MOST_WORK / book.work());
    Losses losses;
    do {
      // Doubling, so that a chance dip of the estimated error seldom ends it.
      int first = samples.size();
      samples.addAll(
          workers.map(
              Math.max(BATCHES, first),
              k -> TailSample.draw(book, first + k + 1L, paths, worst, cuts)));
      losses = estimate();
    } while (relativeError(losses) > AIM && 2.0 * samples.size() * paths <= most);
    remarkOn(losses, remarks);
    return losses;
  }

  private Losses estimate() {
    double spread = mean(each -> each.linear().variance());
    boolean controls = spread > 0 && Double.isFinite(exactAvar);
    double beta = controls ? mean(TailSample::covariance) / spread : 0;
    double variance = Math.max(0, mean(each -> each.real().variance()) - beta * beta * spread);
    double[] parts = mean(TailSample::parts, book.instruments().size());
    if (controls) {
      Rows.add(parts, -beta, book.linearLosses(mean(TailSample::moves, book.factors())));
      Rows.add(parts, beta, book.linearLosses(book.meanMoves(exactAvar, mean(TailSample::time))));
    }
    Map<String, Double> named = new LinkedHashMap<>();
    for (int k = 0; k < parts.length; k++) {
      named.merge(book.instruments().get(k).name(), parts[k], Double::sum);
    }

    // A quantile errs as the count beyond it does, so the two counts' correlation is the control.
    double correlation = (mean(TailSample::overlap) - tail) / (1 - tail);
    double scale = mean(each -> each.real().scale());
    double slope = spread > 0 ? correlation * scale / mean(each -> each.linear().scale()) : 0;
    double var =
        mean(each -> each.real().var()) - slope * (mean(each -> each.linear().var()) - exactVar);
    double inTail = (double) samples.size() * worst;
    double left = Math.max(1 - correlation * correlation, 1 / inTail);
    return new Losses(
        wealth,
        var,
        Vector.of(parts).sum(),
        OptionalDouble.of(scale * Math.sqrt((1 - tail) * left / inTail)),
        OptionalDouble.of(Math.sqrt(variance / samples.size() / paths)),
        Collections.unmodifiableMap(named));
  }

  private void remarkOn(Losses losses, RemarkCollector remarks) {
    double error = relativeError(losses);
    if (book.isUnbounded()) {
      String cut =
          "Under this model a short position's loss in money has no finite variance, and may have no mean. So the clock is cut at its %s quantile, beyond which only the log-returns grow."
              .formatted(percent(1 - BEYOND_CUT * tail));
      double far = mean(each -> each.real().avar());
      if (Math.abs(far - mean(TailSample::nearAvar)) > DECISIVE * Math.abs(losses.avar())) {
        remarks.warn(
            "unbounded-loss",
            cut
                + " That cut decides the average value at risk in money, which means little. Read the value at risk, or take a shorter horizon or a model with lighter tails.");
        return;
      }
      remarks.note("clock-cut", cut);
    }
    String text =
        "The standard error of the average value at risk in money is %s of it, although %s scenarios were drawn."
            .formatted(percent(error, 1), (long) samples.size() * paths);
    if (error > 10 * PROMISE) {
      remarks.warn("imprecise", text + " Take a larger tail or a shorter horizon.");
    } else if (error > PROMISE) {
      remarks.note("imprecise", text);
    }
  }

  /** A risk that happens to lie near 0 is held against the width of its tail instead. */
  private double relativeError(Losses losses) {
    double size = Math.max(Math.abs(losses.avar()), losses.avar() - losses.var());
    return size > 0 ? losses.avarError().orElseThrow() / size : 0;
  }

  private double mean(ToDoubleFunction<TailSample> figure) {
    return samples.stream().mapToDouble(figure).sum() / samples.size();
  }

  private double[] mean(Function<TailSample, Vector> figures, int size) {
    return Vector.of(size, j -> mean(each -> figures.apply(each).get(j))).toArray();
  }
}
