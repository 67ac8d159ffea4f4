package program;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.esscher.Esscher;
import org.esscher.Mandate;
import org.esscher.Outlook;
import org.esscher.Weights;
import org.esscher.api.Market;
import org.esscher.backtest.Backtest;
import org.esscher.backtest.Checkpoints;
import org.esscher.backtest.Cluster;
import org.esscher.backtest.Evaluation;
import org.esscher.backtest.Frequency;
import org.esscher.backtest.Monitor;
import org.esscher.backtest.Outcome;
import org.esscher.backtest.Study;
import org.esscher.backtest.Trading;
import org.esscher.io.BacktestFile;
import org.esscher.io.BacktestTables;
import org.esscher.io.Json;

/** Backtests with filters, a horizon and a benchmark, here and on a cluster of the program's. */
record Studies(Esscher esscher, Market market, Path folder) implements Cluster {
  Json figures() {
    Mandate mandate =
        Mandate.DEFAULT
            .withMaxWeight(0.4)
            .withOutlook(new Outlook(0.05, 5))
            .withBenchmark(Weights.EQUAL);
    Study study =
        Study.DEFAULT
            .withStrategies(
                "mv",
                "ma:mnig:historical+dynamic",
                "ma:mnig:surface",
                "blend:mnig:historical+rescaled")
            .withStart(LocalDate.of(2025, 11, 19))
            .withFrequency(Frequency.parse("2w"))
            .withWindow(Main.REQUEST.window())
            .withMandate(mandate)
            .withTrading(new Trading(1, 0.001));
    return new Json()
        .put(
            "weighedCosts",
            figures(study.withMandate(mandate.withCost(0.001)).run(esscher, market)))
        .put(
            "cluster",
            figures(study.run(esscher, market, Checkpoints.NONE, new Monitor() {}, this)));
  }

  @Override
  public int slots() {
    return 1;
  }

  @Override
  public <T> void run(List<? extends Job<T>> jobs, ObjIntConsumer<T> results) {
    for (int index = 0; index < jobs.size(); index++) {
      results.accept(jobs.get(index).run(esscher, market), index);
    }
  }

  private Json figures(Backtest backtest) {
    Path file = folder.resolve("backtest.json");
    BacktestFile.write(backtest, file);
    Evaluation results = Evaluation.of(BacktestFile.read(file));
    Json figures = new Json().put("tables", BacktestTables.toJson(results));
    for (Outcome outcome : results.outcomes()) {
      figures.put(
          outcome.name(),
          new Json()
              .put("failures", outcome.failures())
              .put("wealth", outcome.net().wealth())
              .put("realisedAvar", outcome.realisedAvar())
              .put("horizonDays", outcome.horizonDays().size())
              .put(
                  "tracking",
                  results
                      .tracking(outcome)
                      .map(each -> List.of(each.error(), each.informationRatio()))));
    }
    return figures;
  }
}
