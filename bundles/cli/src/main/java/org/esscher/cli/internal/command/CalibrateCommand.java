package org.esscher.cli.internal.command;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.esscher.Esscher;
import org.esscher.Request;
import org.esscher.Workflow;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.esscher.api.Snapshot;
import org.esscher.cli.internal.host.ExitStatus;
import org.esscher.cli.internal.option.CalibrationOptions;
import org.esscher.cli.internal.option.DataOptions;
import org.esscher.cli.internal.option.FileOptions;
import org.esscher.cli.internal.option.IndexOptions;
import org.esscher.cli.internal.option.ScalingOptions;
import org.esscher.cli.internal.view.ModelView;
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
      "  esscher calibrate --prices prices.csv --vols vols.csv --rate 0.04 --ks-weight 1",
      "  esscher calibrate --prices prices.csv --vols vols.csv --rate 0.04 --calibrator surface"
    })
final class CalibrateCommand extends Job {
  @Mixin private DataOptions data;
  @Mixin private CalibrationOptions calibration;
  @Mixin private IndexOptions index;
  @Mixin private ScalingOptions scaling;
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
    protect(
        Stream.of(data.files(), index.files(), Stream.ofNullable(from)).flatMap(paths -> paths),
        out,
        report);
    MarketFiles files = reading.open(transcript(), esscher);
    Market market = data.forOneDate(esscher, files, this::notice);
    Workflow workflow = esscher.workflow(market);
    Request fresh =
        index.applyTo(
            scaling
                .applyTo(Request.DEFAULT)
                .withWindow(data.window())
                .withCalibration(calibration.settings()),
            workflow,
            market,
            files);
    files.requireAllColumnsFound();
    Request request = from == null ? fresh : fresh.withStart(ModelFile.read(from, this::notice));
    Snapshot snapshot = announce(workflow, request);
    Model model = workflow.model(request);
    transcript().tell(model.fit().orElseThrow().notes(), model.warnings());
    workflow.notesOnIdleOptions().forEach(this::notice);
    print(ModelFile.toJson(model), () -> ModelView.whole(model, esscher.catalogue()));
    offer("model", out, file -> ModelFile.write(model, file));
    offerReport(
        report,
        (origin, file) ->
            ModelReport.of(esscher, model)
                .withData(snapshot)
                .withWarnings(transcript().warnings())
                .withSettings(origin)
                .write(file));
    return model.isUnconverged() ? ExitStatus.NO_SOLUTION : ExitStatus.DONE;
  }
}
