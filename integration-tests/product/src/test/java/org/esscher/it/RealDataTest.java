package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected optima are those of an independent NumPy implementation. */
@Tag("slow")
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

  @ParameterizedTest
  @CsvSource({
    "us50, 2026-08-19, 0.04, 0.01572",
    "nse50, 2026-01-21, 0.06, 0.01630",
    "dow28, 2019-06-27, 0.02, 0.01774"
  })
  void theSurfaceFitsAsWellAsTheReferenceAndLargerFamiliesNoWorse(
      String market, String date, String rate, double reference) {
    Path data = Project.shared("data/" + market);
    double[] errors =
        Stream.of("mnig", "mgh", "mnts")
            .map(
                model ->
                    Run.of(
                            "calibrate --json --calibrator surface --prices",
                            data.resolve("prices.csv"),
                            "--vols",
                            data.resolve("vols.csv"),
                            "--date",
                            date,
                            "--rate",
                            rate,
                            "--model",
                            model)
                        .json())
            .mapToDouble(
                file ->
                    file.at("/fit/arpe")
                        .valueStream()
                        .filter(JsonNode::isNumber)
                        .mapToDouble(JsonNode::doubleValue)
                        .average()
                        .orElseThrow())
            .toArray();

    assertThat(errors[0])
        .isLessThan(1.03 * reference)
        .isGreaterThanOrEqualTo(Math.max(errors[1], errors[2]));
  }

  @Test
  void theDowsMembersGiveItsSkewAndItsSmileTheLevel() {
    Path data = Project.shared("data/dow28");
    Path index = Project.shared("data/dow28-index");
    JsonNode fitted =
        Run.of(
                "calibrate --json --calibrator surface --model mnig --date 2019-06-27 --rate 0.02 --prices",
                data.resolve("prices.csv"),
                "--vols",
                data.resolve("vols.csv"),
                "--index-vols",
                index.resolve("vols.csv"),
                "--index-weights",
                index.resolve("weights.csv"))
            .json()
            .at("/surface/impliedCorrelation");

    // The reference's plain simulation gives 8.4%, 5.5% and 4.9% at the three expiries.
    assertThat(fitted.get("arpeBefore").doubleValue()).isCloseTo(0.0627, within(0.003));
    assertThat(fitted.get("arpeAfter").doubleValue()).isLessThan(0.045);
  }
}
