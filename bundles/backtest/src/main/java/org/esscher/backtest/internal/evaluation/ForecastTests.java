package org.esscher.backtest.internal.evaluation;

import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.esscher.numerics.Normal;

/** Tests of risk forecasts. All are defined with few breaches or none. */
final class ForecastTests {
  private static final int DRAWS = 9999;
  private static final long SEED = 2014;

  /**
   * Bartlett's weights fall with the lag. With so many, they keep nine tenths of what overlaps add.
   */
  private static final int LAGS_FOR_AN_OVERLAP = 3;

  private ForecastTests() {}

  /** Returns Kupiec's likelihood ratio. */
  static double coverage(int breaches, int days, double tail) {
    return 2
        * (best(breaches, days - breaches)
            - breaches * Math.log(tail)
            - (days - breaches) * Math.log1p(-tail));
  }

  /** Returns Christoffersen's likelihood ratio of a Markov chain against independent breaches. */
  static double independence(boolean[] hits) {
    int[][] moves = new int[2][2];
    for (int day = 1; day < hits.length; day++) {
      moves[hits[day - 1] ? 1 : 0][hits[day] ? 1 : 0]++;
    }
    return 2
        * (best(moves[0][1], moves[0][0])
            + best(moves[1][1], moves[1][0])
            - best(moves[0][1] + moves[1][1], moves[0][0] + moves[1][0]));
  }

  /** The highest Bernoulli log-likelihood of some counts, with {@code 0 ln 0 = 0}. */
  private static double best(int hits, int misses) {
    double total = hits + misses;
    return (hits == 0 ? 0 : hits * Math.log(hits / total))
        + (misses == 0 ? 0 : misses * Math.log(misses / total));
  }

  static double chiSquared(double statistic, int freedom) {
    return RegularizedGamma.Q.value(freedom / 2.0, Math.max(0, statistic) / 2);
  }

  /**
   * Returns how often right forecasts would give as large a sum of breaching losses, each over its
   * AVaR. Two numbers do not fix a tail, so the excess over the VaR is drawn as exponential.
   *
   * @param thresholds each day's VaR over its AVaR
   */
  static double shortfall(double depth, double[] thresholds, double tail) {
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(SEED);
    ZigguratSampler.Exponential exponential = ZigguratSampler.Exponential.of(random);
    double meanWait = -1 / Math.log1p(-tail);
    int asDeep = 1;
    for (int draw = 0; draw < DRAWS; draw++) {
      double sum = 0;
      for (long day = (long) (meanWait * exponential.sample());
          day < thresholds.length;
          day += 1 + (long) (meanWait * exponential.sample())) {
        sum += thresholds[(int) day] + (1 - thresholds[(int) day]) * exponential.sample();
      }
      asDeep += sum >= depth ? 1 : 0;
    }
    return asDeep / (DRAWS + 1.0);
  }

  /**
   * Returns the two-sided p-value that differences in loss have mean 0, with Newey and West's
   * variance over a cube root of the days, and more if each overlaps some that follow it.
   */
  static double dieboldMariano(double[] gaps, int overlaps) {
    double mean = StatUtils.mean(gaps);
    int lags = (int) Math.cbrt(gaps.length) + LAGS_FOR_AN_OVERLAP * overlaps;
    double variance = 0;
    for (int lag = 0; lag <= lags; lag++) {
      double weight = lag == 0 ? 1 : 2 * (1 - lag / (lags + 1.0));
      for (int day = lag; day < gaps.length; day++) {
        variance += weight * (gaps[day] - mean) * (gaps[day - lag] - mean);
      }
    }
    return variance > 0
        ? 2 * Normal.cdf(-Math.abs(mean) * gaps.length / Math.sqrt(variance))
        : Double.NaN;
  }
}
