package org.esscher.run.internal.job;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.esscher.Request;
import org.esscher.Selection;
import org.esscher.internal.setting.MandateSettings;
import org.esscher.internal.setting.RequestSettings;
import org.esscher.internal.setting.Setting;
import org.esscher.internal.setting.Type;
import org.esscher.internal.setting.Type.Arity;
import org.esscher.internal.setting.Type.Kind;
import org.esscher.internal.setting.Types;
import org.esscher.internal.setting.Values;
import org.esscher.io.CsvOutput;
import org.esscher.io.internal.FileAccess;
import org.esscher.report.Documents;
import org.esscher.report.ModelReport;
import org.esscher.run.internal.Run;

/** The main job. */
public final class PortfolioJob {
  /** True asks for the orders without a file. */
  private static final Type<Optional<Path>> FILE_OR_TRUE =
      new Type<>(
          Kind.PATH,
          Arity.ONE_OR_TRUE,
          (plain, folder) ->
              plain.equals(true) ? Optional.empty() : Optional.of(Types.PATH.read(plain, folder)));

  private static final Setting<Optional<Path>> ORDERS =
      Setting.of("orders", FILE_OR_TRUE, "FILE")
          .means("Write the orders, in whole lots, that take {positions} to the portfolio.");
  private static final Setting<Path> OUT =
      Setting.of("out", Types.PATH, "FILE")
          .means("Write the weights, as 'risk {weights}' reads them.");
  private static final Setting<Path> REPORT =
      Setting.of("report", Types.PATH, "FILE")
          .means("Write an HTML page with the weights, risks and fit.");

  public static final List<Setting<?>> SETTINGS =
      Setting.all(
          ModelOrData.SETTINGS,
          MandateSettings.TERMS,
          MandateSettings.DECISION,
          List.of(ORDERS, RequestSettings.FRONTIER, OUT, REPORT));

  private PortfolioJob() {}

  public static void run(Run run) {
    Values values = run.values();
    Optional<Path> orders = values.get(ORDERS).flatMap(file -> file);
    run.protect(Stream.of(values.get(REPORT), orders, values.get(OUT)));
    OutputKind.WEIGHTS.refuseAnother(run, OUT);
    UnaryOperator<Request> asked =
        request ->
            values.has(ORDERS) || values.has(MandateSettings.MIN_TRADE)
                ? request.withOrders()
                : request;
    Selection selection =
        ModelOrData.answer(
            run,
            (workflow, request) -> workflow.select(asked.apply(request)),
            (model, request) -> run.esscher().select(model, asked.apply(request)));
    run.remarks().addAll(selection.remarks());
    run.show(Documents.portfolio(selection), true, selection, selection.model());

    Map<String, Double> weights = new LinkedHashMap<>(selection.portfolio().weightsByAsset());
    weights.putAll(selection.appraisal().unmeasured());
    FileAccess.together(
        () -> {
          values.get(OUT).ifPresent(file -> CsvOutput.weights(weights, file));
          orders.ifPresent(file -> CsvOutput.orders(selection.orders().orElseThrow(), file));
          run.offerReport(values.get(REPORT), () -> ModelReport.of(run.esscher(), selection));
        });
  }
}
