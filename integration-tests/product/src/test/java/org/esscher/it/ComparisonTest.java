package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Comparisons of filters and calibrators. */
class ComparisonTest {
  private static final String DATA = "--sample --assets SIM01,SIM02,SIM03 --model mnig";
  private static final String CAVEAT = "AIC and BIC do not compare across filters";

  @TempDir private Path folder;

  @Test
  void eachRunIsWhatCalibrateGives() {
    String data = DATA + " --window 600 --set ewma.decay=0.97 --json";
    JsonNode document = Run.of("compare", data, "--filter none,ewma --calibrator em,double").json();
    assertThat(document.get("runs"))
        .extracting(run -> run.get("filter").asText() + " " + run.get("calibrator").asText())
        .containsExactly("none em", "none double", "ewma em", "ewma double");
    for (JsonNode run : document.get("runs")) {
      JsonNode alone =
          Run.of(
                  "calibrate",
                  data,
                  "--filter",
                  run.get("filter").asText(),
                  "--calibrator",
                  run.get("calibrator").asText())
              .json();
      assertThat(run.get("logLikelihood")).isEqualTo(alone.findValue("logLikelihood"));
    }
    assertThat(document.get("caveat").asText()).contains(CAVEAT);
  }

  @Test
  void theTableAndThePageNameEachFiltersCalibratorAndTheCaveat() {
    Path page = folder.resolve("page.html");
    assertThat(Run.of("compare", DATA, "--filter none,implied --report", page).succeeded().out())
        .containsPattern("none +double +mnig")
        .containsPattern("implied +em +mnig")
        .contains(CAVEAT);
    assertThat(Project.read(page)).contains(CAVEAT, ">implied</td>", "Mean KS distance");
  }

  @Test
  void oneFilterNeedsNoCaveat() {
    assertThat(Run.of("compare", DATA, "--calibrator em,double").succeeded().out())
        .containsPattern("none +em +mnig")
        .doesNotContain(CAVEAT);
  }

  @Test
  void unknownIdsAndAPageOverAnInputAreRefused() {
    Run.of("compare", DATA, "--filter none,emwa").refused(2, "emwa");
    Run.of("compare", DATA, "--calibrator em,triple").refused(2, "triple");
    Path prices = Project.samplePrices(folder);
    String before = Project.read(prices);
    Run.of("compare --prices", prices, "--report", prices).refused(2, "sample-prices.csv");
    assertThat(Project.read(prices)).isEqualTo(before);
  }
}
