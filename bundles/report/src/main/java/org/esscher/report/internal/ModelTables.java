package org.esscher.report.internal;

import static org.esscher.numerics.internal.Figures.fixed;
import static org.esscher.numerics.internal.Figures.percent;
import static org.esscher.report.internal.Format.count;
import static org.esscher.report.internal.Format.decimals;
import static org.esscher.report.internal.Format.inPercent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.esscher.Catalogue;
import org.esscher.api.ClockSpec;
import org.esscher.api.Filter;
import org.esscher.api.Fit;
import org.esscher.api.Interval;
import org.esscher.api.Matrix;
import org.esscher.api.Measure;
import org.esscher.api.Model;
import org.esscher.api.RiskNeutral;
import org.esscher.api.Scaling;
import org.esscher.api.Surface;
import org.esscher.api.Vector;
import org.esscher.spi.Subordinator;

/** A model in words and tables. */
public final class ModelTables {
  private ModelTables() {}

  /** Returns the name of a model's family of clocks. */
  public static String nameOf(Model model, Catalogue catalogue) {
    ClockSpec clock =
        model
            .historical()
            .or(() -> model.riskNeutral().map(RiskNeutral::measure))
            .map(Measure::clock)
            .orElseGet(() -> model.surface().orElseThrow().clock());
    return catalogue.get(Subordinator.class, clock.id()).modelName();
  }

  /**
   * Returns one line on what a model is, with its filter and scaling unless they are the paper's.
   */
  public static String caption(Model model, Catalogue catalogue) {
    Optional<String> window =
        model.fit().map(fit -> ", " + fit.returns().observations() + " returns to " + fit.date());
    return "Model %s, %s".formatted(nameOf(model, catalogue), count(model.assets().size(), "asset"))
        + window.orElse("")
        + (model.filterId().equals(Filter.NONE.label()) ? "" : ", " + model.filterId() + " filter")
        + (model.scaling() == Scaling.LEVY ? "" : ", " + model.scaling().label() + " scaling")
        + (model.surface().isEmpty() ? "" : ", with a smile surface");
  }

  /** Returns each of a model's clocks in words, and its implied correlation, by a label. */
  public static Map<String, String> clocks(Model model) {
    Map<String, String> parts = new LinkedHashMap<>();
    model.historical().ifPresent(side -> parts.put("Historical clock", side.clock().describe()));
    model
        .riskNeutral()
        .map(side -> side.measure().clock().describe() + "; rate " + percent(side.carry().rate()))
        .ifPresent(words -> parts.put("Risk-neutral clock", words));
    model
        .surface()
        .map(surface -> surface.clock().describe() + "; rate " + percent(surface.carry().rate()))
        .ifPresent(words -> parts.put("Surface's clock", words));
    model
        .surface()
        .flatMap(Surface::impliedCorrelation)
        .map(fitted -> words(fitted, model.diffusion().correlation()))
        .ifPresent(words -> parts.put("Implied correlation", words));
    return parts;
  }

  private static String words(Surface.ImpliedCorrelation fitted, Matrix correlation) {
    int n = correlation.rows();
    double mean = (Vector.of(n, j -> correlation.row(j).sum()).sum() - n) / (n * (n - 1.0));
    return "moved %s of the way to %s, from a mean of %s to %s; the index's ARPE goes from %s to %s"
        .formatted(
            percent(Math.abs(fitted.shift()), 1),
            fitted.shift() < 0 ? 0 : 1,
            fixed(mean, 3),
            fixed(fitted.moved(mean), 3),
            percent(fitted.errorBefore(), 2),
            percent(fitted.errorAfter(), 2));
  }

  /** Returns each asset's parameters, per period, and its fit; and then the slices of a surface. */
  public static List<Table<?>> of(Model model) {
    Table<String> table = Table.of("Asset", model.assets());
    model.mu().ifPresent(mu -> table.number("mu", decimals(6), mu));
    table.number("sigma", decimals(6), model.diffusion().sigma());
    model.historical().ifPresent(side -> table.number("theta", decimals(6), side.theta()));
    model
        .riskNeutral()
        .ifPresent(side -> table.number("thetaQ", decimals(6), side.measure().theta()));
    model.h().ifPresent(h -> table.number("h", decimals(3), h));
    model.fit().ifPresent(fit -> addFit(table, fit));
    return model.surface().isEmpty()
        ? List.of(table)
        : List.of(table, slices(model.surface().get(), model.assets()));
  }

  private static void addFit(Table<String> table, Fit fit) {
    fit.smiles().ifPresent(smiles -> table.number("ARPE", inPercent(2), smiles.arpe()));
    Fit.Returns returns = fit.returns();
    if (returns.history().stream().anyMatch(count -> count < returns.observations())) {
      table.number("Returns", decimals(0), Vector.of(returns.ks().size(), returns::historyOf));
    }
    table
        .number("KS", decimals(4), returns.ks())
        .number("p-value", decimals(3), returns.ksPValue());
  }

  private static Table<?> slices(Surface surface, List<String> assets) {
    record Row(String asset, Surface.Slice slice) {}
    List<Row> rows = new ArrayList<>();
    for (int j = 0; j < assets.size(); j++) {
      for (Surface.Slice slice : surface.slices().get(j)) {
        rows.add(new Row(assets.get(j), slice));
      }
    }
    return Table.of("Slice of", rows, Row::asset)
        .number("Years", decimals(4), row -> row.slice().maturity())
        .number("theta", decimals(5), row -> row.slice().theta())
        .number("sigma", decimals(5), row -> row.slice().sigma())
        .text(
            "Quoted strikes over spot",
            row -> row.slice().moneyness().map(ModelTables::span).orElse("none"));
  }

  private static String span(Interval range) {
    return fixed(range.lower(), 3) + " to " + fixed(range.upper(), 3);
  }

  /** Returns the mean of the entries that are known. */
  public static double mean(Vector values) {
    return Arrays.stream(values.toArray()).filter(Double::isFinite).average().orElse(Double.NaN);
  }
}
