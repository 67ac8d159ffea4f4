package org.esscher.cli.internal.command;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.esscher.Appraisal;
import org.esscher.Esscher;
import org.esscher.Request;
import org.esscher.Workflow;
import org.esscher.api.InvalidInputException;
import org.esscher.cli.internal.host.ExitStatus;
import org.esscher.cli.internal.option.Converters;
import org.esscher.cli.internal.option.OutlookOptions;
import org.esscher.cli.internal.view.PortfolioView;
import org.esscher.io.market.MarketFiles;
import org.esscher.report.Documents;
import org.esscher.report.ModelReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Measures the risk of a book, or of given weights. */
@Command(
    name = "risk",
    description =
        "Measures what a book or some weights could lose, with every installed risk measure.",
    footer = {
      "  esscher risk --prices prices.csv --positions book.csv --report risk.html",
      "  esscher risk --prices prices.csv --positions book.csv --replay 2020-02-19:2020-03-23",
      "  esscher risk model.json --weights equal --shock AAPL=-0.1",
      "  esscher risk model.json --weights weights.csv --tail 0.01 --horizon 10"
    })
final class RiskCommand extends ModelJob {
  @Option(
      names = "--weights",
      paramLabel = "FILE|equal",
      description = "A file asset,weight, or the word equal, in place of --positions.")
  private @Nullable String weights;

  @Mixin private OutlookOptions outlook;

  @Option(
      names = "--shock",
      split = ",",
      paramLabel = "ASSET=LOGRETURN",
      description = "Add the risk given an asset's log-return over --horizon. May be repeated.")
  private List<String> shocks = new ArrayList<>();

  @Option(
      names = "--replay",
      paramLabel = "FROM:TO",
      description =
          "Add what today's weights would have done from the close of one date to that of another.")
  private @Nullable String replay;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write an HTML page with the risks and the fit.")
  private @Nullable Path report;

  @Override
  int run(Esscher esscher) {
    if (hasPositions() == (weights != null)) {
      throw new InvalidInputException(
          "Say what is held, with either --positions FILE or --weights FILE|equal.");
    }
    protect(
        inputs(Stream.concat(outlook.files(), Stream.ofNullable(weights).map(Path::of))), report);
    Appraisal appraisal = answer(esscher, Workflow::appraise, esscher::appraise);
    transcript().tell(appraisal.notes(), appraisal.warnings());
    print(Documents.risk(appraisal), () -> PortfolioView.of(appraisal, esscher.catalogue()));
    offerReport(
        report,
        (origin, file) ->
            ModelReport.of(esscher, appraisal)
                .withWarnings(transcript().warnings())
                .withSettings(origin)
                .write(file));
    return ExitStatus.DONE;
  }

  @Override
  boolean usesPrices() {
    return hasPositions() || replay != null;
  }

  @Override
  Request request(MarketFiles files, List<String> assets) {
    Request request =
        Request.DEFAULT
            .withMandate(outlook.mandate(transcript()::warn, files, assets))
            .withShock(shock());
    request =
        weights == null ? request : request.withWeights(Converters.weights(weights, files, assets));
    if (replay == null) {
      return request;
    }
    String[] days = replay.split(":", 2);
    try {
      return request.withReplay(
          LocalDate.parse(days[0]), LocalDate.parse(days.length > 1 ? days[1] : ""));
    } catch (DateTimeParseException wrong) {
      throw new InvalidInputException(
          "--replay " + replay + " is not two dates. Write it as 2020-02-19:2020-03-23.", wrong);
    }
  }

  private Map<String, Double> shock() {
    Map<String, Double> returns = new HashMap<>();
    for (String text : shocks) {
      int at = text.lastIndexOf('=');
      OptionalDouble size = Converters.decimal(text.substring(at + 1));
      if (at < 1
          || size.isEmpty()
          || returns.put(text.substring(0, at).strip(), size.getAsDouble()) != null) {
        throw new InvalidInputException(
            "--shock "
                + text
                + " needs an asset of its own and a log-return. Write it as AAPL=-0.1, once for each asset.");
      }
    }
    return returns;
  }
}
