package org.esscher.cli;

import static org.esscher.numerics.internal.Figures.fixed;
import static org.esscher.numerics.internal.Figures.percent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.esscher.Calibration;
import org.esscher.Comparison;
import org.esscher.Esscher;
import org.esscher.api.Fit;
import org.esscher.api.Market;
import org.esscher.api.Snapshot;
import org.esscher.io.Json;
import org.esscher.io.market.MarketFiles;
import org.esscher.spi.Subordinator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Compares models and solvers. */
@Command(
    name = "compare",
    description = {
      "Runs one calibration under several models, pricers or optimizers.",
      "Give --model, --pricer and --optimizer lists. With no list, it compares all models."
    },
    footer = {
      "  esscher compare --sample",
      "  esscher compare --sample --model mnig --pricer quadrature,fft --optimizer sqp,nelder-mead"
    })
final class CompareCommand extends Job {
  @Mixin private DataOptions data;
  @Mixin private CalibrationOptions calibration;
  @Mixin private FileOptions reading;

  @Option(names = "--models", paramLabel = "NAME", split = ",", hidden = true)
  private List<String> models = new ArrayList<>();

  @Option(names = "--pricers", paramLabel = "ID", split = ",", hidden = true)
  private List<String> pricers = new ArrayList<>();

  @Option(names = "--optimizers", paramLabel = "ID", split = ",", hidden = true)
  private List<String> optimizers = new ArrayList<>();

  @Override
  Esscher withSolvers(Esscher esscher) {
    return esscher;
  }

  @Override
  int run(Esscher esscher) {
    MarketFiles files = reading.open(this);
    Market market = data.forOneDate(esscher, files, this);
    files.requireAllColumnsFound();
    Calibration settings = calibration.settings(market);
    Snapshot snapshot = data.window().of(market);
    List<String> names = joined(settings.model(), models);
    List<String> methods = joined(pricer(), pricers);
    List<String> solvers = joined(optimizer(), optimizers);
    if (names.isEmpty() && methods.size() < 2 && solvers.size() < 2) {
      names =
          esscher.catalogue().all(Subordinator.class).stream()
              .map(Subordinator::modelName)
              .toList();
    }
    snapshot.notes().forEach(this::notice);
    if (!snapshot.hasQuotes() && methods.size() > 1) {
      notice("Without --vols no option is priced, so the pricers cannot differ.");
    }
    List<Comparison.Run> runs =
        Comparison.of(esscher, snapshot, settings, names, methods, solvers).runs();
    TextTable table =
        new TextTable(
            "Model",
            "Pricer",
            "Optimizer",
            "Objective",
            "ARPE",
            "KS",
            "AIC",
            "BIC",
            "Evaluations",
            "Seconds",
            "Converged");
    List<Json> documents = new ArrayList<>();
    for (Comparison.Run run : runs) {
      Stream.concat(
              run.failure().stream(),
              run.fit().stream()
                  .flatMap(fit -> fit.notes().stream())
                  .filter(note -> !snapshot.notes().contains(note)))
          .forEach(
              note ->
                  notice(run.model() + ", " + run.pricer() + ", " + run.optimizer() + ": " + note));
      documents.add(record(run, table));
    }
    print(
        new Json()
            .put("date", snapshot.date())
            .put("simulated", snapshot.simulated())
            .put("runs", documents),
        () ->
            snapshot.assets().size()
                + " assets, "
                + snapshot.returns().rows()
                + " returns to "
                + snapshot.date()
                + (snapshot.simulated() ? " (simulated data)" : "")
                + "\n\n"
                + table
                + "\nARPE and KS are means over the assets. The first runs' times include Java's warm-up.\n");
    return runs.stream().allMatch(Comparison.Run::converged) ? 0 : EsscherTool.NO_SOLUTION;
  }

  /** Adds a run to the table, and returns it as JSON. */
  private static Json record(Comparison.Run run, TextTable table) {
    double objective = run.fit().flatMap(Fit::smiles).map(Fit.Smiles::objective).orElse(Double.NaN);
    double arpe =
        run.fit()
            .flatMap(Fit::smiles)
            .map(smiles -> ModelView.mean(smiles.arpe()))
            .orElse(Double.NaN);
    Optional<Fit.Returns> returns = run.fit().map(Fit::returns);
    double ks = returns.map(fit -> ModelView.mean(fit.ks())).orElse(Double.NaN);
    double aic = returns.map(Fit.Returns::aic).orElse(Double.NaN);
    double bic = returns.map(Fit.Returns::bic).orElse(Double.NaN);
    Optional<Integer> evaluations = run.fit().map(fit -> fit.search().evaluations());
    double seconds = run.time().toMillis() / 1e3;
    table.row(
        run.model(),
        run.pricer(),
        run.optimizer(),
        fixed(objective, 4),
        percent(arpe, 2),
        fixed(ks, 4),
        fixed(aic, 1),
        fixed(bic, 1),
        evaluations.map(String::valueOf).orElse("-"),
        fixed(seconds, 2),
        run.converged() ? "yes" : "NO");
    return new Json()
        .put("model", run.model())
        .put("pricer", run.pricer())
        .put("optimizer", run.optimizer())
        .put("objective", objective)
        .put("arpe", arpe)
        .put("ks", ks)
        .put("logLikelihood", returns.map(Fit.Returns::logLikelihood).orElse(Double.NaN))
        .put("aic", aic)
        .put("bic", bic)
        .put("evaluations", evaluations)
        .put("seconds", seconds)
        .put("converged", run.converged())
        .put("failure", run.failure());
  }

  private static List<String> joined(Optional<String> list, List<String> more) {
    return Stream.concat(
            list.stream().flatMap(text -> Arrays.stream(text.split(",", -1))), more.stream())
        .map(String::strip)
        .toList();
  }
}
