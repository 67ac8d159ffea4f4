package program;

import java.nio.file.Path;
import java.util.Map;
import org.esscher.Esscher;
import org.esscher.Law;
import org.esscher.Mandate;
import org.esscher.Outlook;
import org.esscher.Request;
import org.esscher.Scenarios;
import org.esscher.Weights;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.esscher.api.Surface;
import org.esscher.api.Vector;
import org.esscher.io.Json;
import org.esscher.io.ModelFile;

/** A smile surface, saved and read again, with its prices and its risk. */
record Surfaces(Esscher esscher, Market market, Path folder) {
  Json figures() {
    Path file = folder.resolve("surface.json");
    ModelFile.write(
        esscher
            .workflow(market)
            .model(
                Main.REQUEST.withCalibration(Main.REQUEST.calibration().withCalibrator("surface"))),
        file);
    Model saved = ModelFile.read(file);
    Model model = saved.withSurface(copy(saved.surface().orElseThrow()));
    Request implied =
        Request.DEFAULT.withMandate(
            Mandate.DEFAULT.withMaxWeight(0.4).withOutlook(new Outlook(0.05, 21, Law.IMPLIED)));
    Map<String, Double> basket = Weights.EQUAL.over(model.assets());
    Vector strikes = Vector.of(90, 100, 110);
    return new Json()
        .put("model", ModelFile.toJson(model))
        .put("options", Results.of(esscher.value(model, "SIM01", 100, 0.2, strikes)))
        .put("basket", Results.of(esscher.valueBasket(model, basket, 100, 0.2, strikes, 1)))
        .put("risk", Results.of(esscher.appraise(model, implied.withWeights(Weights.EQUAL))))
        .put("selection", Results.of(esscher.select(model, implied)))
        .put(
            "scenarios",
            esscher
                .scenarios(model, new Scenarios(3, 1, 21, 7), Law.IMPLIED, note -> {}, each -> {})
                .map(Scenarios.Step::logReturns)
                .toList());
  }

  private static Surface copy(Surface it) {
    return Surface.of(
        it.clock(),
        it.carry(),
        it.slices().stream().map(asset -> asset.stream().map(Surfaces::copy).toList()).toList());
  }

  private static Surface.Slice copy(Surface.Slice it) {
    return new Surface.Slice(it.maturity(), it.theta(), it.sigma(), it.moneyness());
  }
}
