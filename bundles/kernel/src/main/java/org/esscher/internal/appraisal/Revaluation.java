package org.esscher.internal.appraisal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.esscher.api.Vector;
import org.esscher.internal.horizon.Horizon;
import org.esscher.internal.position.Instrument;
import org.esscher.internal.position.Scenario;
import org.esscher.internal.simulation.FactorSampler;
import org.esscher.law.JointLaw;
import org.esscher.numerics.Rows;

/**
 * Values a book's instruments in drawn scenarios, beside the loss of their linear part.
 *
 * <p>Beyond a cut, the clock's further time adds only to the linear part. That keeps a short
 * position's mean loss finite, and leaves the tail of the log-return whole.
 */
final class Revaluation {
  private final List<Instrument> instruments;
  private final Horizon horizon;
  private final FactorSampler sampler;
  private final Map<String, Integer> columns = new HashMap<>();
  private final double[] exposures;

  /** Takes the names of the horizon's factors, which are those that move the instruments. */
  Revaluation(List<Instrument> instruments, List<String> factors, Horizon horizon) {
    this.instruments = instruments;
    this.horizon = horizon;
    sampler = new FactorSampler(horizon);
    factors.forEach(factor -> columns.put(factor, columns.size()));
    exposures = new double[factors.size()];
    for (Instrument each : instruments) {
      each.exposures().forEach((factor, size) -> exposures[column(factor)] += size);
    }
  }

  FactorSampler sampler() {
    return sampler;
  }

  List<Instrument> instruments() {
    return instruments;
  }

  int factors() {
    return exposures.length;
  }

  /** Returns about how many multiplications one scenario costs. */
  double work() {
    return exposures.length * (exposures.length / 2.0) + 60.0 * instruments.size() + 200;
  }

  /**
   * Tells whether a short position's loss has no finite variance, as under a fit near the skew t.
   */
  boolean isUnbounded() {
    JointLaw law = horizon.law();
    return IntStream.range(0, exposures.length)
        .filter(j -> exposures[j] < 0)
        .anyMatch(j -> 2 * (law.theta().get(j) + law.dispersion().get(j, j)) > law.clock().edge());
  }

  /** Returns each instrument's loss in a draw whose log-returns are known. */
  double[] losses(FactorSampler.Draw draw, double[] moves, double cut) {
    double[] capped = draw.time() > cut ? sampler.logReturns(draw, cut) : moves;
    Scenario scenario = factor -> capped[column(factor)];
    double[] losses = new double[instruments.size()];
    for (int k = 0; k < losses.length; k++) {
      losses[k] = instruments.get(k).value() - instruments.get(k).valueIn(scenario);
    }
    if (draw.time() > cut) {
      Rows.add(losses, 1, linearLosses(moves));
      Rows.add(losses, -1, linearLosses(capped));
    }
    return losses;
  }

  /** Returns the loss of the book's linear part. */
  double linearLoss(double[] moves) {
    double loss = 0;
    for (int j = 0; j < moves.length; j++) {
      loss -= exposures[j] * moves[j];
    }
    return loss;
  }

  /** Returns that of each instrument's. */
  double[] linearLosses(double[] moves) {
    double[] losses = new double[instruments.size()];
    for (int k = 0; k < losses.length; k++) {
      for (Map.Entry<String, Double> each : instruments.get(k).exposures().entrySet()) {
        losses[k] -= each.getValue() * moves[column(each.getKey())];
      }
    }
    return losses;
  }

  /**
   * Returns the mean log-returns, given the means of the linear loss and of the clock's time. Given
   * the time, the factors are normal, and so follow their regressions on that loss.
   */
  double[] meanMoves(double linearLoss, double time) {
    JointLaw law = horizon.law();
    Vector sizes = Vector.of(exposures);
    Vector centre =
        Vector.of(sizes.size(), j -> law.mu().get(j) * horizon.draws() + law.theta().get(j) * time);
    Vector pull = law.dispersion().times(sizes);
    double surprise = (-linearLoss - sizes.dot(centre)) / sizes.dot(pull);
    return Vector.of(sizes.size(), j -> centre.get(j) + pull.get(j) * surprise).toArray();
  }

  private int column(String factor) {
    return Objects.requireNonNull(columns.get(factor));
  }
}
