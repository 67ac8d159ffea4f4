package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected optima are those of an independent NumPy implementation. */
class RealDataTest {
  @ParameterizedTest
  @CsvSource({
    "eurostoxx44, 2017-04-26, mgh, 209567.375",
    "eurostoxx44, 2017-04-26, mnts, 209564.826",
    "us20-atm, 2022-12-28, mnig, 89998.440",
    "us-tech5, 2012-12-31, mvg, 20835.634"
  })
  void emReachesTheMaximum(String market, String date, String model, double logLikelihood) {
    JsonNode fit =
        Run.of(
                "calibrate --json --prices",
                Project.shared("data/" + market + "/prices.csv"),
                "--date",
                date,
                "--model",
                model)
            .json()
            .get("fit");
    assertThat(fit.get("logLikelihood").doubleValue()).isCloseTo(logLikelihood, within(0.05));
  }

  @ParameterizedTest
  @CsvSource({"mnts, 6.3077", "mgh, 6.3049"})
  void theMainJobOnFiftyStocks(String model, double objective) {
    Path data = Project.shared("data/nse50");
    JsonNode result =
        Run.of(
                "portfolio --json --prices",
                data.resolve("prices.csv"),
                "--vols",
                data.resolve("vols.csv"),
                "--date 2026-01-21 --rate 0.06 --model",
                model)
            .json();
    assertThat(result.at("/fit/objective").doubleValue())
        .isCloseTo(objective, withinPercentage(0.5));
    DoubleSummaryStatistics weights =
        Arrays.stream(Run.numbers(result.get("weights"))).summaryStatistics();
    assertThat(weights.getSum()).isCloseTo(1, within(1e-11));
    assertThat(List.of(weights.getMin(), weights.getMax())).containsExactly(0.0, 0.1);
  }
}
