package org.esscher.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.esscher.Calibration;
import org.esscher.Esscher;
import org.esscher.Mandate;
import org.esscher.Portfolio;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Model;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Snapshot;
import org.esscher.spi.RiskMeasure;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The main job. */
@Command(
    name = "portfolio",
    description = "Calibrates if given data, and picks the portfolio of least AVaR.",
    footer = {
      "  esscher portfolio --sample",
      "  esscher portfolio --prices prices.csv --vols vols.csv --rate 0.04 --model mnts",
      "  esscher portfolio model.json --tail 0.01 --max-weight 0.2"
    })
final class PortfolioCommand extends Job {
  @Parameters(
      arity = "0..1",
      paramLabel = "MODEL.json",
      description = "A saved model, in place of data.")
  private @Nullable Path modelFile;

  @Mixin private DataOptions data;
  @Mixin private CalibrationOptions calibration;
  @Mixin private OutlookOptions outlook;

  @Option(
      names = "--max-weight",
      paramLabel = "W",
      description = "The cap on each weight (default: 0.1 from 20 assets on, else 1).")
  private @Nullable Double maxWeight;

  @Option(
      names = "--objective",
      paramLabel = "NAME",
      description = "min-risk (default), min-variance or equal-weight.")
  private String objective = "min-risk";

  @Option(
      names = "--measure",
      paramLabel = "ID",
      description = "The convex risk measure to minimise (default: avar).")
  private @Nullable String measure;

  @Override
  int run(Esscher esscher) {
    Mandate mandate =
        new Mandate(
            rule(),
            Optional.ofNullable(measure),
            outlook.outlook(),
            maxWeight == null ? OptionalDouble.empty() : OptionalDouble.of(maxWeight));
    mandate.measure().ifPresent(id -> esscher.catalogue().get(RiskMeasure.class, id));
    Model model = modelFile == null ? fitted(esscher, mandate) : saved(modelFile);
    Portfolio portfolio = esscher.portfolio(model, mandate);
    double cap = mandate.cap(model.assets().size());
    print(
        PortfolioView.json(portfolio, model).put("maxWeight", cap),
        () ->
            ModelView.summary(model, esscher.catalogue())
                + "Objective "
                + objective
                + (cap < 1 ? ", each weight at most " + TextTable.brief(100 * cap) + "%" : "")
                + "\n\n"
                + PortfolioView.weights(portfolio)
                + "\n"
                + PortfolioView.risks(portfolio, esscher.catalogue()));
    return 0;
  }

  private Mandate.Rule rule() {
    return Arrays.stream(Mandate.Rule.values())
        .filter(rule -> rule.name().toLowerCase(Locale.ROOT).replace('_', '-').equals(objective))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "There is no objective '"
                        + objective
                        + "'. Known: min-risk, min-variance, equal-weight."));
  }

  private Model fitted(Esscher esscher, Mandate mandate) {
    Calibration settings = calibration.settings();
    Snapshot snapshot = data.snapshot(esscher, this);
    mandate.cap(snapshot.assets().size());
    Model model = calibrate(esscher, snapshot, settings);
    if (!model.fit().orElseThrow().search().converged()) {
      throw new NoSolutionException(
          "The calibration did not converge, so no portfolio was picked. To use the model anyway, save it with 'calibrate --out' and pass that file.");
    }
    return model;
  }

  private Model saved(Path file) {
    List<String> unused =
        Stream.concat(given("data").stream(), given("calibration").stream()).toList();
    if (!unused.isEmpty()) {
      throw new InvalidInputException(
          String.join(", ", unused)
              + " cannot change the saved model "
              + file
              + ". Give either a model file or data.");
    }
    return readModel(file);
  }
}
