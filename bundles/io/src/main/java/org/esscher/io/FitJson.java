package org.esscher.io;

import java.util.List;
import java.util.Optional;
import org.esscher.api.Fit;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Warning;

/** The {@code fit} part of a model file. */
final class FitJson {
  private FitJson() {}

  /** Returns a fit as a model file holds it. */
  static Json write(Fit fit) {
    Fit.Returns returns = fit.returns();
    return new Json()
        .put("date", fit.date())
        .put("observations", returns.observations())
        .putIf(!returns.history().isEmpty(), "history", returns.history())
        .put("parameters", returns.parameters())
        .put("logLikelihood", returns.logLikelihood())
        .put("aic", returns.aic())
        .put("bic", returns.bic())
        .put("ks", returns.ks())
        .put("ksPValue", returns.ksPValue())
        .put("objective", fit.smiles().map(Fit.Smiles::objective))
        .put("ksWeight", fit.smiles().map(Fit.Smiles::ksWeight))
        .put("arpe", fit.smiles().map(Fit.Smiles::arpe))
        .put("converged", fit.search().converged())
        .put("iterations", fit.search().iterations())
        .put("evaluations", fit.search().evaluations())
        .put("plugins", fit.plugins())
        .put("notes", fit.notes())
        .put(NoteKinds.KEY, NoteKinds.write(fit.notes()));
  }

  /**
   * Reads a fit that we wrote. Another tool's, which has no date, is no part of the model and is
   * passed over, unless it says that it did not converge and no warning of the model does.
   */
  static Optional<Fit> read(JsonValue fit, List<Warning> warnings) {
    if (fit.find("date").isEmpty()) {
      if (!fit.find("converged").map(JsonValue::flag).orElse(true)
          && warnings.stream().noneMatch(each -> each.code().equals(Warning.NOT_CONVERGED))) {
        throw new InvalidInputException(
            "Its fit did not converge. Calibrate again, or remove the key fit to use it as it is.");
      }
      return Optional.empty();
    }
    return Optional.of(ours(fit));
  }

  static Fit ours(JsonValue fit) {
    return new Fit(
        fit.get("date").date(),
        new Fit.Returns(
            (int) fit.get("observations").number(),
            (int) fit.get("parameters").number(),
            fit.get("logLikelihood").number(),
            fit.get("ks").vector(),
            fit.get("ksPValue").vector(),
            fit.list("history", count -> (int) count.number())),
        fit.find("objective").map(objective -> smiles(objective.number(), fit)),
        new Fit.Search(
            fit.get("converged").flag(),
            (int) fit.get("iterations").number(),
            (int) fit.get("evaluations").number()),
        fit.get("plugins").members(JsonValue::text),
        NoteKinds.read(fit, "notes"));
  }

  private static Fit.Smiles smiles(double objective, JsonValue fit) {
    return new Fit.Smiles(objective, fit.get("ksWeight").number(), fit.get("arpe").vector());
  }
}
