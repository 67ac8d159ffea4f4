package org.esscher.cli;

import static org.esscher.cli.TextTable.brief;
import static org.esscher.cli.TextTable.fixed;
import static org.esscher.cli.TextTable.percent;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.esscher.Catalogue;
import org.esscher.api.ClockSpec;
import org.esscher.api.Fit;
import org.esscher.api.Model;
import org.esscher.api.Vector;
import org.esscher.spi.Subordinator;

/** A model, for people. */
final class ModelView {
  private ModelView() {}

  /** Returns a few lines on what the model is and how well it fits. */
  static String summary(Model model, Catalogue catalogue) {
    String id =
        model
            .historical()
            .orElseGet(() -> model.riskNeutral().orElseThrow().measure())
            .clock()
            .id();
    StringBuilder text =
        new StringBuilder(
            "Model "
                + catalogue.get(Subordinator.class, id).modelName()
                + ", "
                + model.assets().size()
                + (model.assets().size() == 1 ? " asset" : " assets"));
    model
        .fit()
        .ifPresent(
            fit ->
                text.append(", ")
                    .append(fit.returns().observations())
                    .append(" returns to ")
                    .append(fit.date()));
    text.append(model.simulated() ? " (simulated data)\n" : "\n");
    model
        .fit()
        .ifPresent(
            fit -> {
              text.append("Calibrator ")
                  .append(fit.plugins().get("calibrator"))
                  .append(fit.search().converged() ? ": converged" : ": NOT CONVERGED");
              fit.smiles()
                  .ifPresent(
                      smiles ->
                          text.append(", objective ")
                              .append(fixed(smiles.objective(), 4))
                              .append(", mean ARPE ")
                              .append(percent(mean(smiles.arpe()), 2)));
              text.append(", mean KS ").append(fixed(mean(fit.returns().ks()), 4)).append('\n');
            });
    return text.toString();
  }

  static String whole(Model model, Catalogue catalogue) {
    StringBuilder text = new StringBuilder(summary(model, catalogue));
    model
        .fit()
        .map(Fit::returns)
        .ifPresent(
            fit ->
                text.append(
                    "Log-likelihood "
                        + fixed(fit.logLikelihood(), 2)
                        + ", AIC "
                        + fixed(fit.aic(), 2)
                        + ", BIC "
                        + fixed(fit.bic(), 2)
                        + "\n"));
    model
        .historical()
        .ifPresent(
            side -> text.append("Historical clock:   ").append(clock(side.clock())).append('\n'));
    model
        .riskNeutral()
        .ifPresent(
            side ->
                text.append("Risk-neutral clock: ")
                    .append(clock(side.measure().clock()))
                    .append("; rate ")
                    .append(brief(side.carry().rate()))
                    .append('\n'));
    Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
    columns.put("Asset", model.assets()::get);
    model.mu().ifPresent(mu -> columns.put("mu", j -> fixed(mu.get(j), 6)));
    columns.put("sigma", j -> fixed(model.diffusion().sigma().get(j), 6));
    model.historical().ifPresent(side -> columns.put("theta", j -> fixed(side.theta().get(j), 6)));
    model
        .riskNeutral()
        .ifPresent(side -> columns.put("thetaQ", j -> fixed(side.measure().theta().get(j), 6)));
    model.h().ifPresent(h -> columns.put("h", j -> fixed(h.get(j), 3)));
    model
        .fit()
        .flatMap(Fit::smiles)
        .ifPresent(smiles -> columns.put("ARPE", j -> percent(smiles.arpe().get(j), 2)));
    model
        .fit()
        .map(Fit::returns)
        .ifPresent(
            fit -> {
              columns.put("KS", j -> fixed(fit.ks().get(j), 4));
              columns.put("p-value", j -> fixed(fit.ksPValue().get(j), 3));
            });
    TextTable table = new TextTable(List.copyOf(columns.keySet()));
    IntStream.range(0, model.assets().size())
        .forEach(j -> table.row(columns.values().stream().map(column -> column.apply(j)).toList()));
    return text + "\n" + table;
  }

  /** Returns the mean of the entries that are known. */
  static double mean(Vector values) {
    return Arrays.stream(values.toArray()).filter(Double::isFinite).average().orElse(Double.NaN);
  }

  private static String clock(ClockSpec clock) {
    StringJoiner text = new StringJoiner(", ").add(clock.id());
    clock.parameters().forEach((name, value) -> text.add(name + " " + brief(value)));
    if (clock.tilt() != 0) {
      text.add("tilt " + brief(clock.tilt()));
    }
    if (clock.scale() != 1) {
      text.add("scale " + brief(clock.scale()));
    }
    return text.toString();
  }
}
