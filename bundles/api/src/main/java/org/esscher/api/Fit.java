package org.esscher.api;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * How a model was calibrated, and how well it fits. The kernel measures it, whatever the
 * calibrator.
 *
 * @param date the last day of the window
 * @param returns the fit to returns
 * @param smiles the fit to option quotes, if they were used
 * @param search how the search ended
 * @param plugins the id of each plug-in that ran, by kind
 * @param notes dropped data, parameters on a bound, and whatever else the user should know
 */
public record Fit(
    LocalDate date,
    Returns returns,
    Optional<Smiles> smiles,
    Search search,
    Map<String, String> plugins,
    List<String> notes) {
  /** Copies the collections. */
  public Fit {
    plugins = Collections.unmodifiableMap(new TreeMap<>(plugins));
    notes = Remark.copyOf(notes);
  }

  /**
   * The fit of the historical measure.
   *
   * @param observations the number of days
   * @param parameters the number of free parameters
   * @param logLikelihood the joint log-likelihood
   * @param ks each asset's Kolmogorov-Smirnov distance
   * @param ksPValue its p-value as if the parameters were known, which flatters a fitted model
   * @param history the number of returns that each asset has; empty if it was not recorded
   */
  public record Returns(
      int observations,
      int parameters,
      double logLikelihood,
      Vector ks,
      Vector ksPValue,
      List<Integer> history) {
    /** Copies the history. */
    public Returns {
      history = List.copyOf(history);
    }

    /** Makes a fit that does not record the history. */
    public Returns(
        int observations, int parameters, double logLikelihood, Vector ks, Vector ksPValue) {
      this(observations, parameters, logLikelihood, ks, ksPValue, List.of());
    }

    /** Returns the number of returns that an asset has. */
    public int historyOf(int asset) {
      return asset < history.size() ? history.get(asset) : observations;
    }

    /** Returns Akaike's criterion, {@code 2 k - 2 ln L}. */
    public double aic() {
      return 2.0 * parameters - 2 * logLikelihood;
    }

    /** Returns the Bayesian criterion, {@code k ln N - 2 ln L}. */
    public double bic() {
      return parameters * Math.log(observations) - 2 * logLikelihood;
    }
  }

  /**
   * The fit of the risk-neutral measure.
   *
   * @param objective the sum over assets of {@code ARPE + ksWeight KS}
   * @param ksWeight the weight of the KS distances
   * @param arpe each asset's mean of {@code |model vol / market vol - 1|}; NaN without quotes
   */
  public record Smiles(double objective, double ksWeight, Vector arpe) {}

  /**
   * How a search ended.
   *
   * @param converged whether it met its convergence test
   * @param iterations the number of steps
   * @param evaluations the number of times that it computed the objective
   */
  public record Search(boolean converged, int iterations, int evaluations) {}
}
