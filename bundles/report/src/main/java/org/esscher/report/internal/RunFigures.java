package org.esscher.report.internal;

import org.esscher.Comparison;
import org.esscher.api.Fit;

/** The figures by which calibrations are compared; NaN where a run has none. */
public final class RunFigures {
  private RunFigures() {}

  public static double objective(Comparison.Run run) {
    return run.fit().flatMap(Fit::smiles).map(Fit.Smiles::objective).orElse(Double.NaN);
  }

  /** Returns the mean pricing error over the assets. */
  public static double arpe(Comparison.Run run) {
    return run.fit()
        .flatMap(Fit::smiles)
        .map(fit -> ModelTables.mean(fit.arpe()))
        .orElse(Double.NaN);
  }

  /** Returns the mean Kolmogorov-Smirnov distance. */
  public static double ks(Comparison.Run run) {
    return run.fit().map(fit -> ModelTables.mean(fit.returns().ks())).orElse(Double.NaN);
  }

  public static double logLikelihood(Comparison.Run run) {
    return run.fit().map(fit -> fit.returns().logLikelihood()).orElse(Double.NaN);
  }

  public static double aic(Comparison.Run run) {
    return run.fit().map(fit -> fit.returns().aic()).orElse(Double.NaN);
  }

  public static double bic(Comparison.Run run) {
    return run.fit().map(fit -> fit.returns().bic()).orElse(Double.NaN);
  }

  public static double seconds(Comparison.Run run) {
    return run.time().toMillis() / 1e3;
  }
}
