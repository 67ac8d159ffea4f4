package org.esscher.cli.internal.command;

import static org.esscher.numerics.internal.Figures.brief;
import static org.esscher.numerics.internal.Figures.fixed;
import static org.esscher.numerics.internal.Figures.percent;

import java.nio.file.Path;
import java.util.List;
import org.esscher.Esscher;
import org.esscher.OptionPrice;
import org.esscher.api.Model;
import org.esscher.api.Vector;
import org.esscher.cli.internal.host.ExitStatus;
import org.esscher.cli.internal.view.ModelView;
import org.esscher.report.Documents;
import org.esscher.report.internal.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prices options. */
@Command(
    name = "price",
    description = "Prices European calls and puts under a model's risk-neutral measure.",
    footer =
        "  esscher price model.json --asset SIM01 --spot 100 --maturity 0.25 --strikes 90,100,110")
final class PriceCommand extends Job {
  @Parameters(paramLabel = "MODEL.json", description = "The model.")
  private Path modelFile;

  @Option(names = "--asset", paramLabel = "NAME", required = true, description = "The underlying.")
  private String asset;

  @Option(names = "--spot", paramLabel = "S", required = true, description = "Its price now.")
  private double spot;

  @Option(
      names = "--maturity",
      paramLabel = "YEARS",
      required = true,
      description = "Years to expiry.")
  private double maturity;

  @Option(
      names = "--strikes",
      paramLabel = "K",
      split = ",",
      required = true,
      description = "The strikes.")
  private List<Double> strikes;

  @Override
  int run(Esscher esscher) {
    Model model = readModel(modelFile);
    List<OptionPrice> prices =
        esscher.price(model, asset, spot, maturity, Vector.of(strikes.size(), strikes::get));
    TextTable table = new TextTable("Strike", "Call", "Put", "Implied vol");

    for (OptionPrice price : prices) {
      double vol = price.impliedVol().orElse(Double.NaN);
      if (Double.isNaN(vol)) {
        notice(
            "Strike "
                + brief(price.strike())
                + " has no implied vol: its price is too close to a no-arbitrage bound for this pricer.");
      }
      table.row(
          brief(price.strike()), fixed(price.call(), 6), fixed(price.put(), 6), percent(vol, 3));
    }
    print(
        Documents.prices(model, asset, spot, maturity, prices),
        () ->
            ModelView.summary(model, esscher.catalogue())
                + asset
                + " at "
                + brief(spot)
                + ", "
                + brief(maturity)
                + " years to expiry\n\n"
                + table);
    return ExitStatus.DONE;
  }
}
