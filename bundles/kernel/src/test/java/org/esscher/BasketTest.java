package org.esscher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.esscher.fixtures.KnownSurface.BASKET;
import static org.esscher.fixtures.KnownSurface.PATHS;
import static org.esscher.fixtures.KnownSurface.gamma;
import static org.esscher.fixtures.KnownSurface.simulated;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.esscher.api.Model;
import org.esscher.api.Vector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Options on baskets, against plain simulation. */
class BasketTest {
  private static final Esscher ESSCHER = Esscher.load();

  /** With a correlation of -0.9, the sum falls and then rises along its main direction. */
  @ParameterizedTest
  @ValueSource(doubles = {0.5, -0.9})
  void aBasketIsPricedOnTheSumOfPrices(double correlation) {
    double[] sums =
        simulated(correlation).stream()
            .mapToDouble(y -> Vector.of(3, j -> Math.exp(y.get(j))).dot(Vector.of(0.5, 0.3, 0.2)))
            .toArray();

    Valuation valuation =
        ESSCHER.valueBasket(gamma(correlation), BASKET, 1, 0.5, Vector.of(0.75, 0.9, 1, 1.15), 1);
    for (Valuation.Line line : valuation.lines()) {
      Vector puts =
          Vector.of(PATHS, k -> Math.exp(-0.02) * Math.max(0, line.price().strike() - sums[k]));
      double mean = puts.sum() / PATHS;
      double noise = Math.sqrt((puts.dot(puts) / PATHS - mean * mean) / PATHS);
      assertThat(line.price().put()).isCloseTo(mean, within(3.5 * noise));
    }
    // Members that hedge each other leave the main direction little of a far put, and that is said.
    boolean hedged = correlation < 0;
    assertThat(valuation.lines())
        .map(line -> line.standardError().orElseThrow() / line.vega() < 2e-4)
        .containsExactly(!hedged, true, true, true);
    assertThat(valuation.warnings())
        .filteredOn(each -> each.code().equals("imprecise"))
        .hasSize(hedged ? 1 : 0)
        .allMatch(each -> each.message().contains("strikes: 0.75."));
  }

  @Test
  void aBasketsStandardErrorIsTheScatterOverSeeds() {
    Map<String, Double> pair = Map.of("A", 0.9, "C", 0.1);
    List<Valuation.Line> lines =
        IntStream.range(0, 30)
            .mapToObj(
                seed ->
                    ESSCHER
                        .valueBasket(gamma(0.5), pair, 1, 0.5, Vector.of(1), seed)
                        .lines()
                        .get(0))
            .toList();

    double mean = lines.stream().mapToDouble(line -> line.price().put()).average().orElseThrow();
    double scatter =
        Math.sqrt(
            lines.stream().mapToDouble(line -> Math.pow(line.price().put() - mean, 2)).sum() / 29);
    assertThat(scatter / lines.get(0).standardError().orElseThrow()).isBetween(0.65, 1.45);
    assertThat(
            ESSCHER
                .withThreads(1)
                .valueBasket(gamma(0.5), pair, 1, 0.5, Vector.of(0.5, 1), 0)
                .lines()
                .get(1))
        .isEqualTo(lines.get(0));
  }

  @Test
  void aBasketOfOneAssetIsThatAssetUnderEitherLaw() {
    for (Model model : List.of(gamma(0), Fixtures.simulated("mnts", 2, 10))) {
      String name = model.assets().get(1);
      for (double strike : new double[] {80, 100, 120}) {
        assertThat(
                ESSCHER
                    .valueBasket(model, Map.of(name, 1.0), 100, 0.3, Vector.of(strike), 1)
                    .lines()
                    .get(0)
                    .price()
                    .call())
            .isCloseTo(
                ESSCHER.price(model, name, 100, 0.3, Vector.of(strike)).get(0).call(),
                within(1e-6));
      }
    }
  }

  @Test
  void aBasketNeedsLongPositionsInKnownAssets() {
    Fixtures.refused(
        () -> ESSCHER.valueBasket(gamma(0), Map.of("A", 1.2, "B", -0.2), 1, 1, Vector.of(1), 1),
        "no short position");
    Fixtures.refused(
        () -> ESSCHER.valueBasket(gamma(0), Map.of("A", 0.5, "Z", 0.5), 1, 1, Vector.of(1), 1),
        "no asset Z");
  }
}
