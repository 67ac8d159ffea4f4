package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The forecasting filters and the scaling, from the command line. */
class ForecastTest {
  private static final String DATA = "--sample --assets SIM01,SIM02,SIM03 --model mnig --json";

  @TempDir private Path folder;

  @Test
  void theImpliedFilterTakesTheQuotesInPlaceOfTheCalibrator() {
    JsonNode picked = Run.of("portfolio", DATA, "--filter implied").json();
    assertThat(picked.at("/fit/plugins/calibrator").asText()).isEqualTo("em");
    assertThat(picked.at("/volatilities/SIM02").valueStream().filter(JsonNode::isNumber))
        .hasSize(3);
    assertThat(
            Run.of("portfolio", DATA, "--filter dynamic")
                .json()
                .at("/fit/plugins/calibrator")
                .asText())
        .isEqualTo("double");
    Run.of("portfolio --filter implied --prices", Project.samplePrices(folder))
        .refused(2, "--vols");
  }

  @Test
  void theScalingIsSavedAndCanBeReplaced() {
    Path file = folder.resolve("model.json");
    assertThat(
            Run.of("calibrate", DATA, "--filter implied --scaling levy")
                .json()
                .get("version")
                .intValue())
        .isOne();
    assertThat(
            Run.of("calibrate", DATA, "--filter implied --out", file)
                .json()
                .get("version")
                .intValue())
        .isEqualTo(2);
    ToDoubleFunction<String> kurtosis =
        flags ->
            Run.of("risk --weights equal --json", file, flags)
                .json()
                .at("/moments/excessKurtosis")
                .doubleValue();
    assertThat(kurtosis.applyAsDouble("--horizon 10"))
        .isCloseTo(kurtosis.applyAsDouble(""), within(1e-9));
    assertThat(kurtosis.applyAsDouble("--horizon 10 --scaling levy"))
        .isCloseTo(kurtosis.applyAsDouble("") / 10, within(1e-9));
    assertThat(Run.of("transform --rate 0.03 --json", file).json().get("scaling").asText())
        .isEqualTo("self-similar");
    assertThat(Run.of("simulate --horizon 10 --scaling levy", file).succeeded().err())
        .contains("thinner tails");
    assertThat(Run.of("simulate --horizon 10", file).succeeded().err()).isEmpty();
  }

  @Test
  void aSavedStudyKeepsItsForecastsAtTheHorizon() {
    JsonNode first =
        Run.of(
                "backtest",
                DATA,
                "--strategies mv+dynamic,ma+implied --horizon 10 --start 2025-09-03 --out",
                folder)
            .json();
    assertThat(first.at("/strategies/1/horizonForecasts/filtered/days").intValue()).isEqualTo(16);
    assertThat(Run.of("backtest --json", folder).json()).isEqualTo(first);
  }
}
