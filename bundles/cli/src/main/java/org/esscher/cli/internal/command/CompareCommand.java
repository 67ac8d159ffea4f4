package org.esscher.cli.internal.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.esscher.Calibration;
import org.esscher.Comparison;
import org.esscher.Esscher;
import org.esscher.PluginKind;
import org.esscher.Request;
import org.esscher.api.Market;
import org.esscher.api.Snapshot;
import org.esscher.cli.internal.host.ExitStatus;
import org.esscher.cli.internal.option.CalibrationOptions;
import org.esscher.cli.internal.option.DataOptions;
import org.esscher.cli.internal.option.FileOptions;
import org.esscher.cli.internal.view.ComparisonView;
import org.esscher.io.market.MarketFiles;
import org.esscher.report.Documents;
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
    MarketFiles files = reading.open(transcript());
    Market market = data.forOneDate(esscher, files, this::notice);
    files.requireAllColumnsFound();
    Calibration settings = calibration.settings();
    Snapshot snapshot =
        announce(esscher.workflow(market), Request.DEFAULT.withWindow(data.window()));
    noteIdleOptions(
        entry ->
            entry.kind() == PluginKind.RULE
                || (entry.kind() == PluginKind.FILTER
                    && !entry.plugin().id().equals(settings.filterId())));
    List<String> names = joined(settings.model(), models);
    List<String> methods = joined(pricer(), pricers);
    List<String> solvers = joined(optimizer(), optimizers);
    if (names.isEmpty() && methods.size() < 2 && solvers.size() < 2) {
      names =
          esscher.catalogue().all(Subordinator.class).stream()
              .map(Subordinator::modelName)
              .toList();
    }

    if (!snapshot.hasQuotes() && methods.size() > 1) {
      notice("Without --vols no option is priced, so the pricers cannot differ.");
    }
    Comparison comparison = Comparison.of(esscher, snapshot, settings, names, methods, solvers);
    List<String> notes = new ArrayList<>();
    for (Comparison.Run run : comparison.runs()) {
      Stream.concat(
              run.failure().stream(),
              run.fit().stream()
                  .flatMap(fit -> fit.notes().stream())
                  .filter(note -> !snapshot.notes().contains(note)))
          .forEach(note -> notes.add(run.name() + ": " + note));
    }
    transcript().tell(notes, comparison.warnings(snapshot));
    print(
        Documents.comparison(comparison, snapshot), () -> ComparisonView.of(comparison, snapshot));
    return comparison.runs().stream().allMatch(Comparison.Run::converged)
        ? 0
        : ExitStatus.NO_SOLUTION;
  }

  private static List<String> joined(Optional<String> list, List<String> more) {
    return Stream.concat(
            list.stream().flatMap(text -> Arrays.stream(text.split(",", -1))), more.stream())
        .map(String::strip)
        .toList();
  }
}
