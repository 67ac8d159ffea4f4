package org.esscher.internal.pricing;

import static org.esscher.numerics.internal.Figures.brief;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.esscher.Window;
import org.esscher.api.Carry;
import org.esscher.api.Fit;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Market;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.PriceHistory;
import org.esscher.api.Rates;
import org.esscher.api.Require;
import org.esscher.api.RiskNeutral;
import org.esscher.api.Snapshot;
import org.esscher.api.Vector;
import org.esscher.internal.Toolset;
import org.esscher.internal.horizon.Laws;
import org.esscher.law.EsscherLink;
import org.esscher.law.NamedClock;

/**
 * Adds the other measure to a model. Its warnings stay, and so does what still holds of its fit.
 */
public final class Transforms {
  private Transforms() {}

  public static Model toRiskNeutral(Toolset tools, Model model, Carry carry) {
    Measure historical = Laws.historicalSide(model);
    Require.perAsset("dividends", carry.dividends(), model.assets().size());
    NamedClock clock = tools.clock(model, historical.clock());
    Vector mu = model.mu().orElseThrow();
    Model linked = new EsscherLink(model).toRiskNeutral(clock, mu, historical.theta(), carry);
    if (model.fit().isEmpty()) {
      return linked;
    }
    // The law of the returns is as it was, and so is a surface. But a risk-neutral measure is new.
    Fit fit = model.fit().get();
    Optional<Fit.Smiles> smiles = fit.smiles().filter(quotes -> model.surface().isPresent());
    Fit kept = new Fit(fit.date(), fit.returns(), smiles, fit.search(), fit.plugins(), fit.notes());
    return linked.withFit(kept, model.provenance(), model.simulated());
  }

  public static Model toHistorical(Toolset tools, Model model, Vector means) {
    RiskNeutral side = Laws.riskNeutralSide(model);
    Require.perAsset("The mean returns", means, model.assets().size());
    NamedClock clock = tools.clock(model, side.measure().clock());
    Vector mu = Laws.riskNeutral(tools, model).mu();
    return new EsscherLink(model)
        .toHistorical(clock, mu, side.measure().theta(), side.carry(), means);
  }

  /** Returns the carry on a date: by default the model's, or else the last. */
  public static Carry carry(
      Model model,
      Rates rates,
      Map<String, Rates> yields,
      Optional<LocalDate> date,
      Consumer<String> notes) {
    if (model.surface().isPresent()) {
      notes.accept(
          "The model keeps its surface, which goes on pricing options at its own rate, %s. Remove the key surface to price under the new measure."
              .formatted(brief(model.surface().get().carry().rate())));
    }
    LocalDate day = dateOf(model, date).orElse(LocalDate.MAX);
    Vector earlier = model.carry().map(Carry::dividends).orElse(Vector.of());
    if (yields.isEmpty() && earlier.dot(earlier) > 0) {
      notes.accept("The model's dividend yields are kept. Give others to replace them.");
      return new Carry(rates.on(day), earlier);
    }
    List<String> assets = model.assets();
    assets.stream()
        .filter(asset -> !yields.isEmpty() && !yields.containsKey(asset))
        .forEach(asset -> notes.accept("No dividend yield for " + asset + ": taken as 0."));
    Rates none = Rates.constant(0);
    return new Carry(
        rates.on(day),
        Vector.of(assets.size(), j -> yields.getOrDefault(assets.get(j), none).on(day)));
  }

  /**
   * Returns the mean returns of the model's assets in a window, which by default ends on the
   * model's date.
   */
  public static Vector means(
      Model model, PriceHistory prices, Window window, Consumer<String> notes) {
    if (!Laws.arePeriodsAlike(prices.periodsPerYear(), model.periodsPerYear())) {
      throw new InvalidInputException(
          "The model has %s periods in a year, but the prices about %s. Give prices with a row for each of its periods."
              .formatted(brief(model.periodsPerYear()), prices.periodsPerYear()));
    }
    Snapshot data =
        new Window(dateOf(model, window.date()), window.size(), model.assets())
            .of(Market.of(prices));
    data.notes().forEach(notes);
    notes.accept(
        "The means are those of the " + data.returns().rows() + " returns to " + data.date() + ".");
    return data.meanReturns();
  }

  private static Optional<LocalDate> dateOf(Model model, Optional<LocalDate> given) {
    return given.or(() -> model.fit().map(Fit::date));
  }
}
