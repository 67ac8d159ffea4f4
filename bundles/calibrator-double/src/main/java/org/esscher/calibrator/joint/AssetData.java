package org.esscher.calibrator.joint;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.esscher.api.Carry;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.law.Smile;
import org.esscher.spi.CalibrationTask;

/**
 * What the objective needs of one asset.
 *
 * @param mean its mean return per period
 * @param growth the growth rate of its forward per period
 * @param returns its centred returns, sorted for the Kolmogorov-Smirnov distance
 * @param smiles its quotes
 */
record AssetData(double mean, double growth, SortedReturns returns, List<Smile> smiles) {
  static List<AssetData> all(CalibrationTask task) {
    Snapshot data = task.data();
    Carry carry = data.carry().orElseThrow();
    Vector means = data.meanReturns();
    return task.workers()
        .map(
            means.size(),
            j ->
                new AssetData(
                    means.get(j),
                    carry.growth(j) / task.periodsPerYear(),
                    new SortedReturns(data.returns().column(j), means.get(j)),
                    Smile.of(data.quotes().get(j), carry.growth(j), task.periodsPerYear())));
  }

  int quotes() {
    int count = 0;
    for (Smile smile : smiles) {
      count += smile.size();
    }
    return count;
  }

  /** Returns the volatility per root period of the quote nearest the money, if there are quotes. */
  OptionalDouble impliedSigma() {
    return smiles.stream()
        .mapToDouble(
            smile -> {
              int nearest =
                  IntStream.range(0, smile.size())
                      .boxed()
                      .min(Comparator.comparingDouble(i -> Math.abs(smile.logStrikes().get(i))))
                      .orElseThrow();
              return smile.spreads().get(nearest) / Math.sqrt(smile.periods());
            })
        .average();
  }
}
