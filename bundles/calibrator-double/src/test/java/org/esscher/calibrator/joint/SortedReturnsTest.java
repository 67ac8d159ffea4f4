package org.esscher.calibrator.joint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.esscher.api.Vector;
import org.esscher.law.ClockGrid;
import org.esscher.law.StandardMargin;
import org.esscher.numerics.Normal;
import org.esscher.subordinator.gig.ConstantSubordinator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SortedReturnsTest {
  private static final StandardMargin NORMAL =
      new StandardMargin(
          ClockGrid.of(
              new ConstantSubordinator().clock(new double[0]), ClockGrid.Demand.bounded(1e-8, 1)));

  @ParameterizedTest
  @CsvSource({"3, 1", "30, 0.8", "500, 1", "500, 1.3", "1500, 0.9"})
  void findsTheGapsThatAFullScanFinds(int days, double sigma) {
    Random random = new Random(days);
    double[] values = Vector.of(days, day -> 5 + random.nextGaussian()).toArray();
    SortedReturns.Gaps gaps = new SortedReturns(Vector.of(values), 5).gaps(NORMAL, 0.4, sigma);
    Arrays.sort(values);
    Vector above = Vector.of(days, i -> Normal.cdf((values[i] - 5) / sigma) - (double) i / days);
    double distance =
        Arrays.stream(above.toArray())
            .map(gap -> Math.max(gap, 1.0 / days - gap))
            .max()
            .orElseThrow();
    // Between the knots of a small sample there are no returns, so its distance is exact.
    assertThat(gaps.distance()).isCloseTo(distance, within(days > 30 ? 2e-6 : 1e-9));
    assertThat(gaps.contenders())
        .hasSize(Math.min(11, 2 * days - 2))
        .anyMatch(gap -> gap.size() == gaps.distance())
        .allSatisfy(
            gap ->
                assertThat(gap.size())
                    .isCloseTo(
                        gap.sign() > 0 ? above.get(gap.rank()) : 1.0 / days - above.get(gap.rank()),
                        within(1e-4)));
  }

  @Test
  void watchesBothSignsInEachPartOfTheSample() {
    // The largest gaps all lie on the right, where the sample is stretched.
    Vector values = Vector.of(1000, i -> Normal.quantile((i + 0.5) / 1000) * (i > 500 ? 2 : 1));
    List<SortedReturns.Gap> contenders =
        new SortedReturns(values, 0).gaps(NORMAL, 0, 1).contenders();
    int[] ends = {0, 166, 500, 834, 999};
    for (int part = 0; part < 4; part++) {
      int from = ends[part];
      int to = ends[part + 1];
      assertThat(contenders)
          .filteredOn(gap -> gap.rank() >= from && gap.rank() <= to)
          .extracting(SortedReturns.Gap::sign)
          .contains(1, -1);
    }
  }

  @Test
  void doesNotOvershootBetweenOutliers() {
    // Two returns at each end lie far out, which makes the distance 2 in 1000. A cubic that stays
    // monotone cannot exceed the model's value at the first inner knot, of rank 5.
    Vector values =
        Vector.of(1000, i -> (i < 2 || i > 997 ? 1000 : 1) * Normal.quantile((i + 0.5) / 1000));
    assertThat(new SortedReturns(values, 0).gaps(NORMAL, 0, 1).distance()).isBetween(0.002, 0.0055);
  }

  @Test
  void survivesEqualReturns() {
    assertThat(new SortedReturns(Vector.of(200, day -> 0), 0).gaps(NORMAL, 0, 1).distance())
        .isCloseTo(0.5, within(1e-9));
  }
}
