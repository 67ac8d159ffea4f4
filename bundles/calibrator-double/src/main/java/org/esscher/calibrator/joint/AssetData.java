package org.esscher.calibrator.joint;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.esscher.api.Clock;
import org.esscher.api.Margin;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.law.InvertedLaw;
import org.esscher.law.NamedClock;
import org.esscher.law.Smile;
import org.esscher.spi.CalibrationTask;

/**
 * What the objective needs of one asset.
 *
 * @param mean its mean return per period
 * @param growth the growth rate of its forward per period
 * @param returns its centred returns, sorted for the Kolmogorov-Smirnov distance
 */
record AssetData(double mean, double growth, SortedReturns returns, List<Smile> smiles) {

  static AssetData of(CalibrationTask task, int asset, boolean isShort) {
    Snapshot data = task.data();
    double growth = data.carry().orElseThrow().growth(asset);
    Vector own = data.returnsOf(asset);
    Vector returns = isShort ? overWholeWindow(own, task, asset) : own;
    double mean = returns.sum() / returns.size();
    List<Smile> smiles = Smile.of(data.quotes().get(asset), growth, task.periodsPerYear());
    return new AssetData(
        mean, growth / task.periodsPerYear(), new SortedReturns(returns, mean), smiles);
  }

  /**
   * This calibration sees one margin at a time, so a history from calm years would look safe. It is
   * given the mean and the interquartile range that the fit to all returns finds for the whole
   * window.
   */
  private static Vector overWholeWindow(Vector own, CalibrationTask task, int asset) {
    Model fit = task.historicalFit().orElseThrow();
    Measure side = fit.historical().orElseThrow();
    Clock clock = NamedClock.of(task.family(), side.clock()).clock();
    double mu = fit.mu().orElseThrow().get(asset);
    double sigma = fit.diffusion().sigma().get(asset);
    ReturnLaw law = new InvertedLaw(new Margin(clock, mu, side.theta().get(asset), sigma, 1));
    double[] sorted = Arrays.stream(own.toArray()).sorted().toArray();
    double range = sorted[3 * sorted.length / 4] - sorted[sorted.length / 4];
    double stretch = range > 0 ? (law.quantile(0.75) - law.quantile(0.25)) / range : 1;
    double seen = own.sum() / own.size();
    double mean = Double.isFinite(law.mean()) ? law.mean() : seen;
    return Vector.of(own.size(), day -> mean + stretch * (own.get(day) - seen));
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
    return smiles.stream().mapToDouble(AssetData::sigmaNearestTheMoney).average();
  }

  private static double sigmaNearestTheMoney(Smile smile) {
    Comparator<Integer> distance =
        Comparator.comparingDouble(i -> Math.abs(smile.logStrikes().get(i)));
    int nearest = IntStream.range(0, smile.size()).boxed().min(distance).orElseThrow();
    return smile.spreads().get(nearest) / Math.sqrt(smile.periods());
  }
}
