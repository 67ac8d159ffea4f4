package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.esscher.it.KnownSurface.BASKET;
import static org.esscher.it.KnownSurface.PATHS;
import static org.esscher.it.KnownSurface.gamma;
import static org.esscher.it.KnownSurface.model;
import static org.esscher.it.KnownSurface.simulated;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.esscher.Esscher;
import org.esscher.Valuation;
import org.esscher.api.Model;
import org.esscher.api.Surface;
import org.esscher.api.Vector;
import org.esscher.io.ModelFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Options on baskets, and the correlation that an index implies. */
class BasketTest {
  private static final Esscher ESSCHER = Models.ESSCHER;
  private static final String DATA = "--sample --assets SIM01,SIM02,SIM03 --model mnig";

  @TempDir private Path folder;

  private Path saved(Model model) {
    ModelFile.write(model, folder.resolve("model.json"));
    return folder.resolve("model.json");
  }

  /** With a correlation of -0.9, the sum falls and then rises along its main direction. */
  @ParameterizedTest
  @ValueSource(doubles = {0.5, -0.9})
  void aBasketIsPricedOnTheSumOfPrices(double correlation) {
    double[] sums =
        simulated(correlation).stream()
            .mapToDouble(y -> Vector.of(3, j -> Math.exp(y.get(j))).dot(Models.WEIGHTS))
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
    for (Model model : List.of(gamma(0), Models.market("mnts", 2, 10, 0).truth())) {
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

  @ParameterizedTest
  @ValueSource(doubles = {-0.4, 0.3})
  void anIndexsSmileGivesBackTheShiftThatMadeIt(double shift) {
    Path file = folder.resolve("surface.json");
    Run.of("calibrate --calibrator surface", DATA, "--out", file).succeeded();
    Model plain = ModelFile.read(file);
    Model moved =
        plain.withSurface(
            plain
                .surface()
                .orElseThrow()
                .withImpliedCorrelation(new Surface.ImpliedCorrelation(shift, 0, 0)));
    String smile =
        ESSCHER
            .valueBasket(
                moved,
                Map.of("SIM01", 0.5, "SIM02", 0.3, "SIM03", 0.2),
                1,
                0.25,
                Vector.of(0.9, 1, 1.1),
                5)
            .lines()
            .stream()
            .map(
                line ->
                    "2025-12-31,INDEX,0.25,"
                        + line.price().strike()
                        + ","
                        + line.price().impliedVol().orElseThrow()
                        + "\n")
            .collect(Collectors.joining());
    List<String> index =
        Run.split(
            "--index-vols",
            Project.write(
                folder.resolve("index.csv"), "date,ticker,maturity,moneyness,iv\n" + smile),
            "--index-weights",
            Project.write(
                folder.resolve("members.csv"), "asset,weight\nSIM01,0.5\nSIM02,0.3\nSIM03,0.2"));

    JsonNode fitted =
        Run.of("calibrate --json --calibrator surface", DATA, index)
            .json()
            .at("/surface/impliedCorrelation");

    assertThat(fitted.get("shift").doubleValue()).isCloseTo(shift, within(5e-3));
    assertThat(fitted.get("arpeAfter").doubleValue()).isLessThan(2e-3);
    assertThat(fitted.get("arpeBefore").doubleValue()).isGreaterThan(0.03);
    Run.of("calibrate", DATA, index).refused(2, "--calibrator surface");
    Run.of("calibrate --calibrator surface --date 2025-12-24", DATA, index)
        .refused(2, "2025-12-24");
  }

  @Test
  void aBasketNeedsLongPositionsInKnownAssets() {
    String price = "price --spot 1 --maturity 1 --strikes 1";
    Path model = saved(gamma(0));

    Run.of(price, model).refused(2, "--asset NAME or --basket FILE");
    Run.of(price, model, "--basket", Project.write(folder.resolve("short.csv"), "A,1.2\nB,-0.2"))
        .refused(2, "no short position");
    Run.of(price, model, "--basket", Project.write(folder.resolve("other.csv"), "A,0.5\nZ,0.5"))
        .refused(2, "no asset Z");
  }
}
