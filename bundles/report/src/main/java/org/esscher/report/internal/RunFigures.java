package org.esscher.report.internal;

import java.util.Optional;
import org.esscher.Comparison;
import org.esscher.api.Fit;

/**
 * The figures by which calibrations are compared; NaN where a run has none.
 *
 * @param objective the double calibration's objective
 * @param arpe the mean pricing error over the assets
 * @param ks the mean Kolmogorov-Smirnov distance
 * @param logLikelihood the joint log-likelihood
 * @param aic Akaike's criterion
 * @param bic the Bayesian criterion
 * @param seconds how long it took
 */
public record RunFigures(
    double objective,
    double arpe,
    double ks,
    double logLikelihood,
    double aic,
    double bic,
    double seconds) {
  public static RunFigures of(Comparison.Run run) {
    Optional<Fit.Smiles> smiles = run.fit().flatMap(Fit::smiles);
    Optional<Fit.Returns> returns = run.fit().map(Fit::returns);
    return new RunFigures(
        smiles.map(Fit.Smiles::objective).orElse(Double.NaN),
        smiles.map(fit -> Tables.mean(fit.arpe())).orElse(Double.NaN),
        returns.map(fit -> Tables.mean(fit.ks())).orElse(Double.NaN),
        returns.map(Fit.Returns::logLikelihood).orElse(Double.NaN),
        returns.map(Fit.Returns::aic).orElse(Double.NaN),
        returns.map(Fit.Returns::bic).orElse(Double.NaN),
        run.time().toMillis() / 1e3);
  }
}
