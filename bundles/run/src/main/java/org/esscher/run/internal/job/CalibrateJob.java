package org.esscher.run.internal.job;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.esscher.Request;
import org.esscher.Workflow;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.esscher.api.Snapshot;
import org.esscher.internal.setting.RequestSettings;
import org.esscher.internal.setting.Setting;
import org.esscher.internal.setting.Types;
import org.esscher.internal.setting.Values;
import org.esscher.io.ModelFile;
import org.esscher.report.ModelReport;
import org.esscher.run.internal.CommonSettings;
import org.esscher.run.internal.Run;

/** Fits a model. */
public final class CalibrateJob {
  static final Setting<Path> OUT =
      Setting.of("out", Types.PATH, "FILE").means("Save the model file.");

  private static final Setting<Path> FROM =
      Setting.of("from", CommonSettings.DOCUMENT, "MODEL.json")
          .means("Start from an earlier day's model, which is faster.");
  private static final Setting<Path> REPORT =
      Setting.of("report", Types.PATH, "FILE")
          .means("Write an HTML page with the smiles and QQ plots.");

  public static final List<Setting<?>> SETTINGS =
      Setting.all(
          DataSettings.MARKET,
          RequestSettings.CALIBRATION,
          DataSettings.INDEX,
          List.of(RequestSettings.SCALING, FROM, OUT, REPORT),
          FileSettings.ALL);

  private CalibrateJob() {}

  public static void run(Run run) {
    Values values = run.values();
    run.protect(Stream.of(values.get(OUT), values.get(REPORT)));
    OutputKind.MODEL.refuseAnother(run, OUT);
    MarketData data = new MarketData(run);
    Market market = data.market(true);
    Workflow workflow = run.esscher().workflow(market);
    Request fresh = run.request(data.files(), market.prices().assets());
    Request started =
        values
            .get(FROM)
            .map(file -> fresh.withStart(ModelFile.read(file, run.remarks()::notice)))
            .orElse(fresh);
    Request request = data.completed(started, workflow, market);

    Model model = workflow.model(request);
    run.remarks().addAll(model.remarks());
    run.remarks().addAll(workflow.unused());
    run.show(ModelFile.toJson(model), !model.isUnconverged(), model);
    run.offer("model", values.get(OUT).filter(run::mayWrite), file -> ModelFile.write(model, file));
    Snapshot window = workflow.snapshot(request);
    run.offerReport(
        values.get(REPORT).filter(run::mayWrite),
        () -> ModelReport.of(run.esscher(), model).withData(window));
  }
}
