package org.esscher.cli.internal.view;

import static org.esscher.numerics.internal.Figures.fixed;
import static org.esscher.numerics.internal.Figures.percent;

import java.util.Locale;
import org.esscher.Catalogue;
import org.esscher.api.Fit;
import org.esscher.api.Model;
import org.esscher.report.internal.Tables;
import org.esscher.report.internal.TextTable;

/** A model, for people. */
public final class ModelView {
  private ModelView() {}

  /** Returns a few lines on what the model is and how well it fits. */
  public static String summary(Model model, Catalogue catalogue) {

    StringBuilder text =
        new StringBuilder(
            "Model "
                + Tables.nameOf(model, catalogue)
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
    Tables.clocks(model)
        .forEach(
            (part, words) ->
                text.append(String.format(Locale.ROOT, "%-20s %s", part + ":", words))
                    .append('\n'));
    return text
        + "\n"
        + TextTable.of(Tables.byAsset(model))
        + model
            .surface()
            .map(surface -> "\n" + TextTable.of(Tables.slices(surface, model.assets())))
            .orElse("");
  }
}
