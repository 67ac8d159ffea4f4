package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.esscher.fixtures.KnownSurface.gamma;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.esscher.Esscher;
import org.esscher.api.Model;
import org.esscher.api.Surface;
import org.esscher.api.Vector;
import org.esscher.io.ModelFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A basket from a file, and the correlation that an index implies. */
class BasketCommandTest {
  private static final Esscher ESSCHER = Models.ESSCHER;
  private static final String DATA = "--sample --assets SIM01,SIM02,SIM03 --model mnig";

  @TempDir private Path folder;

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
    Path model = Project.saved(gamma(0), folder);

    Run.of(price, model).refused(2, "--asset NAME or --basket FILE");
    Run.of(price, model, "--basket", Project.write(folder.resolve("short.csv"), "A,1.2\nB,-0.2"))
        .refused(2, "no short position");
    Run.of(price, model, "--basket", Project.write(folder.resolve("other.csv"), "A,0.5\nZ,0.5"))
        .refused(2, "no asset Z");
  }
}
