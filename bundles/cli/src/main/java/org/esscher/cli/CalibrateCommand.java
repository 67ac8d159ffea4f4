package org.esscher.cli;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.esscher.Calibration;
import org.esscher.Esscher;
import org.esscher.api.Fit;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.esscher.api.Snapshot;
import org.esscher.io.ModelFile;
import org.esscher.io.market.MarketFiles;
import org.esscher.report.ModelReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Fits a model. */
@Command(
    name = "calibrate",
    description = "Fits a model to returns, and with --vols to option smiles too.",
    footer = {
      "  esscher calibrate --sample --model mnts",
      "  esscher calibrate --prices prices.csv --date 2026-01-21 --out model.json",
      "  esscher calibrate --prices prices.csv --vols vols.csv --rate 0.04 --ks-weight 1"
    })
final class CalibrateCommand extends Job {
  @Mixin private DataOptions data;
  @Mixin private CalibrationOptions calibration;
  @Mixin private FileOptions reading;

  @Option(
      names = "--from",
      paramLabel = "MODEL.json",
      description = "Start from an earlier day's model, which is faster.")
  private @Nullable Path from;

  @Option(names = "--out", paramLabel = "FILE", description = "Save the model file.")
  private @Nullable Path out;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write an HTML page with the smiles and QQ plots.")
  private @Nullable Path report;

  @Override
  int run(Esscher esscher) {
    protect(Stream.concat(data.files(), Stream.ofNullable(from)), out, report);
    MarketFiles files = reading.open(this);
    Market market = data.forOneDate(esscher, files, this);
    files.requireAllColumnsFound();
    Calibration settings = calibration.settings(market);
    Snapshot snapshot = data.window().of(market);
    Model model =
        from == null
            ? esscher.calibrate(snapshot, settings)
            : esscher.calibrate(snapshot, settings, readModel(from));
    Fit fit = model.fit().orElseThrow();
    fit.notes().forEach(this::notice);
    print(ModelFile.toJson(model), () -> ModelView.whole(model, esscher.catalogue()));
    if (out != null) {
      ModelFile.write(model, out);
    }
    if (report != null) {
      ModelReport.of(esscher, model).withData(snapshot).write(report);
    }
    return fit.search().converged() ? 0 : EsscherTool.NO_SOLUTION;
  }
}
