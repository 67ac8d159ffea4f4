package org.esscher.cli.internal.view;

import static org.esscher.numerics.internal.Figures.brief;
import static org.esscher.numerics.internal.Figures.fixed;
import static org.esscher.numerics.internal.Figures.percent;

import org.esscher.Catalogue;
import org.esscher.api.Fit;
import org.esscher.api.Model;
import org.esscher.report.internal.Tables;
import org.esscher.report.internal.TextTable;
import org.esscher.spi.Subordinator;

/** A model, for people. */
public final class ModelView {
  private ModelView() {}

  /** Returns a few lines on what the model is and how well it fits. */
  public static String summary(Model model, Catalogue catalogue) {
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
    text.append(Tables.variantOf(model));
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
                              .append(percent(Tables.mean(smiles.arpe()), 2)));
              text.append(", mean KS ")
                  .append(fixed(Tables.mean(fit.returns().ks()), 4))
                  .append('\n');
            });
    return text.toString();
  }

  public static String whole(Model model, Catalogue catalogue) {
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
            side ->
                text.append("Historical clock:   ").append(side.clock().describe()).append('\n'));
    model
        .riskNeutral()
        .ifPresent(
            side ->
                text.append("Risk-neutral clock: ")
                    .append(side.measure().clock().describe())
                    .append("; rate ")
                    .append(brief(side.carry().rate()))
                    .append('\n'));
    return text + "\n" + TextTable.of(Tables.byAsset(model));
  }
}
