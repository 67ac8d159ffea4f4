package org.esscher.run.internal.job;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.esscher.Appraisal;
import org.esscher.Workflow;
import org.esscher.internal.setting.RequestSettings;
import org.esscher.internal.setting.Setting;
import org.esscher.internal.setting.Types;
import org.esscher.internal.setting.Values;
import org.esscher.report.Documents;
import org.esscher.report.ModelReport;
import org.esscher.run.internal.Run;

/** Measures the risk of a book, or of given weights. */
public final class RiskJob {
  private static final Setting<Path> REPORT =
      Setting.of("report", Types.PATH, "FILE")
          .means("Write an HTML page with the risks and the fit.");

  public static final List<Setting<?>> SETTINGS =
      Setting.all(
          ModelOrData.SETTINGS,
          List.of(RequestSettings.WEIGHTS, RequestSettings.SHOCK, RequestSettings.REPLAY, REPORT));

  private RiskJob() {}

  public static void run(Run run) {
    Values values = run.values();
    if (values.has(ModelOrData.POSITIONS) == values.has(RequestSettings.WEIGHTS)) {
      throw run.refusal("Say what is held, with either {positions FILE} or {weights FILE|equal}.");
    }
    run.protect(Stream.of(values.get(REPORT)));
    Appraisal appraisal = ModelOrData.answer(run, Workflow::appraise, run.esscher()::appraise);
    run.remarks().addAll(appraisal.remarks());
    run.show(Documents.risk(appraisal), true, appraisal, appraisal.model());
    run.offerReport(values.get(REPORT), () -> ModelReport.of(run.esscher(), appraisal));
  }
}
