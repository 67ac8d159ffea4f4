package org.esscher.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.esscher.Window;
import org.esscher.api.Market;
import org.esscher.api.Matrix;
import org.esscher.api.PriceHistory;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.Study;
import org.esscher.backtest.Trading;
import org.esscher.io.BacktestFile;
import org.esscher.io.CsvOutput;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class BacktestTest {
  private static final Market MARKET = Models.market("mnig", 6, 500, 0.01).market();
  private static final LocalDate START = LocalDate.of(2025, 6, 4);
  private static final Study STUDY =
      Study.DEFAULT
          .withStart(START)
          .withWindow(Window.LATEST.withSize(250))
          .withStrategies("ew", "mv", "ma:mnig", "ma:mnig:double", "rp:normal");

  @TempDir private Path folder;

  private static Market edited(int days, Matrix.Entry price) {
    PriceHistory all = MARKET.prices();
    return new Market(
        new PriceHistory(all.dates().subList(0, days), all.assets(), Matrix.of(days, 6, price)),
        MARKET.smiles(),
        MARKET.rates(),
        Map.of(),
        true);
  }

  @Test
  void weeklyRowsMakeAYearOfFiftyTwo() {
    Path file = folder.resolve("weekly.csv");
    CsvOutput.prices(rows(MARKET.prices(), day -> day % 5 == 0), file);
    Run run = Run.of("calibrate --json --model normal --prices", file);
    assertThat(run.json().get("periodsPerYear").doubleValue()).isEqualTo(52);
    assertThat(run.err()).contains("The rows are not daily");
  }

  private static PriceHistory rows(PriceHistory all, IntPredicate kept) {
    int[] days = IntStream.range(0, all.dates().size()).filter(kept).toArray();
    return new PriceHistory(
        Arrays.stream(days).mapToObj(all.dates()::get).toList(),
        all.assets(),
        Matrix.of(days.length, all.assets().size(), (k, j) -> all.prices().get(days[k], j)));
  }

  @Test
  void savedWorkAnswersOnlyTheSameDataSettingsAndPlugins() throws IOException {
    Path prices = folder.resolve("prices.csv");
    CsvOutput.prices(MARKET.prices(), prices);
    Path plugins = folder.resolve("plugins");
    PluginJar.constantRisk("mine", 1).writeTo(plugins.resolve("mine.jar"));
    List<String> command =
        Run.split(
            "backtest --json --window 250 --start 2025-06-04 --strategies ma:mnig --prices",
            prices,
            "--plugins",
            plugins,
            "--out",
            folder.resolve("out"));
    Run first = Run.of(command);
    Run again = Run.of(command);
    assertThat(again.err()).contains("30 dates were taken from saved work");
    assertThat(again.json()).isEqualTo(first.json());

    for (String setting :
        List.of(
            "--tail 0.01",
            "--max-weight 0.3",
            "--filter ewma",
            "--optimizer nelder-mead --end 2025-07-30",
            "--range eta=1:2")) {
      assertThat(Run.of(command, setting).succeeded().err())
          .as(setting)
          .doesNotContain("saved work");
    }
    Run.of(command).succeeded();
    CsvOutput.prices(
        edited(501, (day, j) -> MARKET.prices().prices().get(day, j) * (day == 480 ? 1 + 1e-12 : 1))
            .prices(),
        prices);
    assertThat(Run.of(command).succeeded().err()).contains("24 dates were taken");
    PluginJar.constantRisk("mine", 2).writeTo(plugins.resolve("mine.jar"));
    assertThat(Run.of(command).succeeded().err()).doesNotContain("saved work");
  }

  @Test
  void aSavedBacktestOpensWhole() {
    Backtest backtest =
        STUDY
            .withEnd(START.plusWeeks(3))
            .withIndex(MARKET.prices().withAssets(List.of("SIM01")))
            .withTrading(new Trading(1, 0.001))
            .run(Models.ESSCHER, MARKET);
    BacktestFile.write(backtest, folder.resolve("backtest.json"));
    assertThat(BacktestFile.read(folder.resolve("backtest.json"))).isEqualTo(backtest);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --strategies ma:mgh:triple                      | No calibrator 'triple'
      --strategies best                               | The rules are ew, ma, mr, mv, rp
      --start 2025-06-05 --strategies ma:mgh:double   | No rebalance date has option quotes
      --start 2026-02-04                              | There is nothing to hold
      --rebalance often                               | 10d, 4w, 6m
      --cost 10                                       | 10 basis points as 0.001
      --max-weight 0.01                               | add up to 0.2
      --window 5000                                   | Use --window N or --start DATE
      """)
  void aHopelessStudyIsRefusedAtOnce(String options, String phrase) {
    Run.of("backtest --sample", options).refused(2, phrase);
  }

  /** The expected figures are those of an independent NumPy implementation. */
  @Test
  void realResultsMatchTheOracle() {
    JsonNode rows =
        Run.of(
                "backtest --json --start 2009-07-01 --end 2017-04-26 --strategies ew,mv,ma:normal --prices",
                Project.shared("data/eurostoxx44/prices.csv"))
            .json()
            .get("strategies");
    double[][] expected = {
      {1.871987, 0.287605, 44, 0.0195917},
      {2.610751, 0.164020, 11.67197, 0.0230961},
      {2.700105, 0.167183, 11.70046, 0.0224612}
    };
    List<String> keys = List.of("totalReturn", "maxDrawdown", "concentration", "turnover");
    for (int k = 0; k < 12; k++) {
      assertThat(rows.get(k / 4).get(keys.get(k % 4)).doubleValue())
          .isCloseTo(expected[k / 4][k % 4], withinPercentage(0.02));
    }
  }
}
