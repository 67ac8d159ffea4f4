package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.esscher.fixtures.KnownBook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Benchmarks and views in flags, in a mandate file and in a backtest. */
class BenchmarkCommandTest {

  @TempDir private Path folder;

  @Test
  void certainViewsHoldExactlyUnlessTheyContradictEachOther() {
    String views = "--view A=0.1@1 --view A/B=0.03@1 --view C=0.5@0.3";
    Path model = Project.saved(KnownBook.gamma(), folder);
    JsonNode means =
        Run.of("portfolio --json", model, views, "--view B=0.07@1").json().get("means");
    assertThat(means.get("A").doubleValue()).isCloseTo(0.1, within(1e-10));
    assertThat(means.get("B").doubleValue()).isCloseTo(0.07, within(1e-10));
    Run.of("portfolio", model, views, "--view B=0.08@1").refused(2, "contradict");
    Run.of("portfolio", model, "--view A/Z=0.1").refused(2, "The view on A/Z");
  }

  @Test
  void aMandateFileSaysAllThatFlagsSay() {
    Path model = Project.saved(KnownBook.gamma(), folder);
    Path sectors = Project.write(folder.resolve("sectors.csv"), "asset,sector\nA,X\nB,Y\nC,Y");
    Path file =
        Project.write(
            folder.resolve("mandate.json"),
            """
        {"objective": "max-ratio", "measure": "evar", "tail": 0.1, "horizon": 2, "riskFree": 0.01,
         "benchmark": "equal", "maxTrackingError": 0.1, "maxAssets": 2, "minHolding": 0.1,
         "sectors": "sectors.csv", "maxSector": 0.6, "means": "equilibrium", "premium": 0.05,
         "views": ["A/B=0.02@0.7"], "targetReturn": 0.01, "relative": false}""");
    assertThat(Run.of("portfolio --json", model, "--mandate", file).json())
        .isEqualTo(
            Run.of(
                    "portfolio --json",
                    model,
                    "--sectors",
                    sectors,
                    "--objective max-ratio --measure evar --tail 0.1 --horizon 2 --risk-free 0.01 --benchmark equal --max-tracking-error 0.1 --max-assets 2 --min-holding 0.1",
                    "--max-sector 0.6 --means equilibrium --premium 0.05 --view A/B=0.02@0.7 --target-return 0.01")
                .json());
    Run.of("portfolio", model, "--mandate", file, "--out", sectors).refused(2, "sectors.csv");
  }

  @Test
  void aBacktestMeasuresItsDailyDifferenceFromTheBenchmarkAndSavesIt() {
    Path out = folder.resolve("study");
    JsonNode strategies =
        Run.of(
                "backtest --json --sample --assets SIM01,SIM02,SIM03 --window 300 --start 2025-06-04 --strategies ew,mv --benchmark equal --out",
                out)
            .json()
            .get("strategies");

    List<String[]> wealth =
        Project.read(out.resolve("wealth.csv"))
            .lines()
            .skip(1)
            .map(line -> line.split(","))
            .toList();
    SummaryStatistics active = new SummaryStatistics();
    for (int day = 1; day < wealth.size(); day++) {
      active.addValue(
          Double.parseDouble(wealth.get(day)[2]) / Double.parseDouble(wealth.get(day - 1)[2])
              - Double.parseDouble(wealth.get(day)[1])
                  / Double.parseDouble(wealth.get(day - 1)[1]));
    }
    assertThat(strategies.at("/0/trackingError").doubleValue()).isZero();
    assertThat(strategies.at("/1/trackingError").doubleValue())
        .isCloseTo(Math.sqrt(252) * active.getStandardDeviation(), within(1e-10));
    assertThat(strategies.at("/1/informationRatio").doubleValue())
        .isCloseTo(Math.sqrt(252) * active.getMean() / active.getStandardDeviation(), within(1e-8));
    assertThat(Run.of("backtest --json", out).json().get("strategies")).isEqualTo(strategies);
  }
}
