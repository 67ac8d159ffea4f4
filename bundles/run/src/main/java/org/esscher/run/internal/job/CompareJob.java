package org.esscher.run.internal.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.esscher.Comparison;
import org.esscher.PluginKind;
import org.esscher.Request;
import org.esscher.Workflow;
import org.esscher.api.Market;
import org.esscher.api.Remark;
import org.esscher.api.Snapshot;
import org.esscher.internal.setting.RequestSettings;
import org.esscher.internal.setting.Setting;
import org.esscher.internal.setting.Type;
import org.esscher.internal.setting.Type.Arity;
import org.esscher.internal.setting.Types;
import org.esscher.internal.setting.Values;
import org.esscher.report.ComparisonReport;
import org.esscher.report.Documents;
import org.esscher.run.internal.CommonSettings;
import org.esscher.run.internal.Run;

/** Compares models, filters and solvers. */
public final class CompareJob {
  /** What can vary, by the key that names one plug-in in other commands and a list here. */
  private static final Map<String, PluginKind> KINDS =
      Map.of(
          "filter",
          PluginKind.FILTER,
          "calibrator",
          PluginKind.CALIBRATOR,
          "model",
          PluginKind.SUBORDINATOR,
          "pricer",
          PluginKind.PRICER,
          "optimizer",
          PluginKind.OPTIMIZER);

  private static final Type<List<String>> IDS = Types.TEXT.list(Arity.COMMAS);

  private static final List<Setting<List<String>>> LISTS =
      Stream.concat(
              Setting.all(
                      RequestSettings.CALIBRATION,
                      List.of(CommonSettings.PRICER, CommonSettings.OPTIMIZER))
                  .stream()
                  .filter(one -> KINDS.containsKey(one.key()))
                  .map(one -> Setting.of(one.key(), IDS, one.label()).means(one.help())),
              Stream.of("model", "pricer", "optimizer")
                  .map(key -> Setting.of(key + "s", IDS, "ID").means("The same as {" + key + "}.")))
          .toList();

  private static final Setting<Path> REPORT =
      Setting.of("report", Types.PATH, "FILE")
          .means("Write an HTML page with the table and charts.");

  public static final List<Setting<?>> SETTINGS =
      Setting.all(
          LISTS,
          DataSettings.MARKET,
          RequestSettings.CALIBRATION,
          List.of(REPORT),
          FileSettings.ALL);

  private CompareJob() {}

  public static void run(Run run) {
    Values values = run.values();
    run.protect(Stream.of(values.get(REPORT)));
    MarketData data = new MarketData(run);
    Market market = data.market(true);
    Workflow workflow = run.esscher().workflow(market);
    Request request =
        data.completed(run.request(data.files(), market.prices().assets()), workflow, market);
    Snapshot window = workflow.snapshot(request);

    Map<PluginKind, List<String>> choices = new HashMap<>();
    KINDS.forEach((key, kind) -> choices.put(kind, ids(values, key)));
    if (!window.hasQuotes() && ids(values, "pricer").size() > 1) {
      String text = run.words("Without {vols} no option is priced, so the pricers cannot differ.");
      run.remarks().remark(Remark.note("unused-setting", text).on("pricer"));
    }
    Comparison comparison = Comparison.of(run.esscher(), market, request, choices);
    List<Remark> idle =
        new ArrayList<>(run.esscher().idleOptions(PluginKind.RULE, PluginKind.FILTER));
    ids(values, "filter").forEach(id -> idle.removeIf(each -> each.subject().startsWith(id + ".")));
    run.remarks().addAll(idle);
    run.remarks().addAll(comparison.remarks(window));
    run.show(
        Documents.comparison(comparison, window),
        comparison.runs().stream().allMatch(Comparison.Run::converged),
        comparison,
        window);
    run.offerReport(
        values.get(REPORT),
        (origin, file) ->
            ComparisonReport.of(comparison, window)
                .withRemarks(run.remarks().all(), run.door().spelling()::word)
                .withSettings(origin)
                .write(file));
  }

  private static List<String> ids(Values values, String key) {
    return LISTS.stream()
        .filter(list -> list.key().startsWith(key))
        .flatMap(list -> values.all(list).stream())
        .toList();
  }
}
