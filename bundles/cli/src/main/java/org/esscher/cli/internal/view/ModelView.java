package org.esscher.cli.internal.view;

import static org.esscher.numerics.internal.Figures.fixed;
import static org.esscher.numerics.internal.Figures.percent;

import org.esscher.Catalogue;
import org.esscher.api.Fit;
import org.esscher.api.Model;
import org.esscher.report.internal.ModelTables;

/** A model, for people. */
public final class ModelView {
  private ModelView() {}

  /** Returns a few lines on what the model is and how well it fits. */
  public static String summary(Model model, Catalogue catalogue) {
    return ModelTables.caption(model, catalogue)
        + (model.simulated() ? " (simulated data)\n" : "\n")
        + model.fit().map(ModelView::quality).orElse("");
  }

  private static String quality(Fit fit) {
    String verdict = fit.search().converged() ? "converged" : "NOT CONVERGED";
    return "Calibrator %s: %s".formatted(fit.plugins().get("calibrator"), verdict)
        + fit.smiles().map(ModelView::pricing).orElse("")
        + ", mean KS %s\n".formatted(fixed(ModelTables.mean(fit.returns().ks()), 4));
  }

  private static String pricing(Fit.Smiles fit) {
    return ", objective %s, mean ARPE %s"
        .formatted(fixed(fit.objective(), 4), percent(ModelTables.mean(fit.arpe()), 2));
  }

  public static String whole(Model model, Catalogue catalogue) {
    StringBuilder text = new StringBuilder(summary(model, catalogue));
    model.fit().map(fit -> likelihood(fit.returns())).ifPresent(text::append);
    ModelTables.clocks(model)
        .forEach((part, words) -> text.append("%-20s %s\n".formatted(part + ":", words)));
    ModelTables.of(model).forEach(table -> text.append('\n').append(table));
    return text.toString();
  }

  private static String likelihood(Fit.Returns fit) {
    return "Log-likelihood %s, AIC %s, BIC %s\n"
        .formatted(fixed(fit.logLikelihood(), 2), fixed(fit.aic(), 2), fixed(fit.bic(), 2));
  }
}
