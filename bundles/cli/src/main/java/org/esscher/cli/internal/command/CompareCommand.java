package org.esscher.cli.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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
import org.esscher.report.ComparisonReport;
import org.esscher.report.Documents;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Compares models, filters and solvers. */
@Command(
    name = "compare",
    description = {
      "Runs one calibration under several models, filters, calibrators, pricers or optimizers.",
      "Give --model, --filter, --calibrator, --pricer and --optimizer lists. With no list, it compares all models."
    },
    footer = {
      "  esscher compare --sample",
      "  esscher compare --sample --filter none,dynamic --calibrator em,double --report compare.html",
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

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write an HTML page with the table and charts.")
  private @Nullable Path report;

  @Override
  Esscher withSolvers(Esscher esscher) {
    return esscher;
  }

  @Override
  int run(Esscher esscher) {
    protect(data.files(), report);
    MarketFiles files = reading.open(transcript(), esscher);
    Market market = data.forOneDate(esscher, files, this::notice);
    files.requireAllColumnsFound();
    Calibration settings = calibration.settings();
    Request request = Request.DEFAULT.withWindow(data.window()).withCalibration(settings);
    Snapshot snapshot = announce(esscher.workflow(market), request);
    List<String> filters = joined(Optional.of(settings.filterId()), List.of());
    List<String> methods = joined(pricer(), pricers);
    noteIdleOptions(
        entry ->
            entry.kind() == PluginKind.RULE
                || (entry.kind() == PluginKind.FILTER && !filters.contains(entry.plugin().id())));
    if (!snapshot.hasQuotes() && methods.size() > 1) {
      notice("Without --vols no option is priced, so the pricers cannot differ.");
    }
    Comparison comparison =
        Comparison.of(
            esscher,
            market,
            request,
            Map.of(
                PluginKind.FILTER, filters,
                PluginKind.CALIBRATOR, joined(settings.calibrator(), List.of()),
                PluginKind.SUBORDINATOR, joined(settings.model(), models),
                PluginKind.PRICER, methods,
                PluginKind.OPTIMIZER, joined(optimizer(), optimizers)));
    transcript().tell(comparison.notes(snapshot), comparison.warnings(snapshot));
    print(
        Documents.comparison(comparison, snapshot), () -> ComparisonView.of(comparison, snapshot));
    offerReport(
        report,
        (origin, file) ->
            ComparisonReport.of(comparison, snapshot)
                .withWarnings(transcript().warnings())
                .withSettings(origin)
                .write(file));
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
