package org.esscher.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.esscher.api.Clock;
import org.esscher.api.Margin;
import org.esscher.api.ReturnLaw;
import org.esscher.spi.RiskMeasure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RiskMeasuresTest {
  private static final Clock CALENDAR = Clock.of(Double.POSITIVE_INFINITY, u -> u);

  /** Its mean is 0.012, and its deviation 0.04. */
  private static final ReturnLaw NORMAL =
      new NormalLaw(new Margin(CALENDAR, 0.001, 0.002, 0.02, 4));

  /** The standard normal's quantile and tail mean are SciPy's. */
  @ParameterizedTest
  @CsvSource({
    "0.05, 1.6448536269514729, 2.0627128075074253",
    "0.01, 2.3263478740408408, 2.665214220345808"
  })
  void aNormalLawHasTheTextbookRisks(double tail, double quantile, double tailMean) {
    assertThat(new StandardDeviation().of(NORMAL, tail)).isCloseTo(0.04, within(1e-15));
    assertThat(new ValueAtRisk().of(NORMAL, tail))
        .isCloseTo(0.04 * quantile - 0.012, within(1e-13));
    assertThat(new AverageValueAtRisk().of(NORMAL, tail))
        .isCloseTo(0.04 * tailMean - 0.012, within(1e-13));
    assertThat(new EntropicValueAtRisk().of(NORMAL, tail))
        .isCloseTo(0.04 * Math.sqrt(-2 * Math.log(tail)) - 0.012, within(1e-13));
  }

  /** The expected values are SciPy's minima of Chernoff's bound. */
  @ParameterizedTest
  @CsvSource({"-0.01, 0.17593495956085048", "0.01, 0.04952013401202796"})
  void entropicRiskHeedsTheSkewOfAGammaClock(double theta, double expected) {
    Clock gamma = Clock.of(2, u -> u.over(-2).log1p().times(-2));
    assertThat(entropic(new Margin(gamma, 0.002, theta, 0.02, 5)))
        .isCloseTo(expected, within(1e-12));
  }

  /** The strip ends at {@code z = 50}, short of the normal law's best {@code z} of 122. */
  @Test
  void entropicRiskMayLieOnTheStripsEdge() {
    assertThat(entropic(new Margin(Clock.of(0.5, u -> u), 0, 0, 0.02, 1)))
        .isCloseTo((0.5 - Math.log(0.05)) / 50, within(1e-15));
  }

  @Test
  void entropicRiskIsInfiniteWithoutExponentialMoments() {
    Clock stable = Clock.of(0, u -> u.negate().sqrt().negate());
    assertThat(entropic(new Margin(stable, 0, -0.01, 0.02, 1))).isEqualTo(Double.POSITIVE_INFINITY);
  }

  @Test
  void onlyValueAtRiskIsNotConvex() {
    assertThat(
            List.of(
                new StandardDeviation(),
                new ValueAtRisk(),
                new AverageValueAtRisk(),
                new EntropicValueAtRisk()))
        .filteredOn(measure -> !measure.isConvex())
        .extracting(RiskMeasure::id)
        .containsExactly("var");
  }

  /** The entropic measure reads only the margin. */
  private static double entropic(Margin margin) {
    return new EntropicValueAtRisk().of(new NormalLaw(margin), 0.05);
  }

  /** The law of a margin on calendar time. */
  private record NormalLaw(Margin margin) implements ReturnLaw {
    private NormalDistribution normal() {
      return new NormalDistribution(mean(), Math.sqrt(variance()));
    }

    @Override
    public double density(double x) {
      return normal().density(x);
    }

    @Override
    public double cdf(double x) {
      return normal().cumulativeProbability(x);
    }

    @Override
    public double survival(double x) {
      return 1 - cdf(x);
    }

    @Override
    public double quantile(double probability) {
      return normal().inverseCumulativeProbability(probability);
    }

    @Override
    public double shortfall(double x) {
      return (x - mean()) * cdf(x) + variance() * density(x);
    }

    @Override
    public double mean() {
      return (margin.mu() + margin.theta()) * margin.periods();
    }

    @Override
    public double variance() {
      return margin.sigma() * margin.sigma() * margin.periods();
    }

    @Override
    public double skewness() {
      return 0;
    }

    @Override
    public double excessKurtosis() {
      return 0;
    }
  }
}
