package org.esscher.api;

import java.util.List;
import java.util.Optional;

/**
 * Log-returns {@code Y_t = mu t + theta S_t + D_sigma W(S_t)}, under one or both measures.
 * Parameters are per period, and vectors follow the assets.
 *
 * @param assets the names
 * @param periodsPerYear periods in a year; 252 for daily data
 * @param mu the drifts; a model that is only risk-neutral may leave them to the martingale
 *     condition
 * @param diffusion the Brownian motion
 * @param historical the law of returns
 * @param riskNeutral the law that prices options
 * @param h the Esscher parameter that links the two
 * @param fit how the model was calibrated, and how well it fits
 * @param filter how the returns were rescaled before the calibration
 * @param simulated whether it comes from simulated data
 */
public record Model(
    List<String> assets,
    double periodsPerYear,
    Optional<Vector> mu,
    Diffusion diffusion,
    Optional<Measure> historical,
    Optional<RiskNeutral> riskNeutral,
    Optional<Vector> h,
    Optional<Fit> fit,
    Filter filter,
    boolean simulated) {
  /** Checks that the parts agree. */
  public Model {
    assets = Require.assets(assets);
    int n = assets.size();
    Require.positive("periodsPerYear", periodsPerYear);
    Require.perAsset("sigma", diffusion.sigma(), n);
    mu.ifPresent(values -> Require.perAsset("mu", values, n));
    h.ifPresent(values -> Require.perAsset("h", values, n));
    historical.ifPresent(side -> Require.perAsset("historical.theta", side.theta(), n));
    riskNeutral.ifPresent(side -> Require.perAsset("riskNeutral.theta", side.measure().theta(), n));
    riskNeutral.ifPresent(side -> Require.perAsset("dividends", side.carry().dividends(), n));
    fit.ifPresent(known -> Require.perAsset("fit.ks", known.returns().ks(), n));
    if (historical.isEmpty() && riskNeutral.isEmpty()) {
      throw new InvalidInputException("A model needs a historical or a riskNeutral measure.");
    }
    if (historical.isPresent() && mu.isEmpty()) {
      throw new InvalidInputException("A model with a historical measure needs mu.");
    }
  }

  /** Makes a model of returns alone. */
  public static Model historical(
      List<String> assets, double periodsPerYear, Vector mu, Diffusion diffusion, Measure measure) {
    return new Model(
        assets,
        periodsPerYear,
        Optional.of(mu),
        diffusion,
        Optional.of(measure),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Filter.NONE,
        false);
  }

  /**
   * Returns this model with two linked measures, and without the fit, which no longer describes it.
   */
  public Model linking(Vector drifts, Measure returns, RiskNeutral options, Vector link) {
    return new Model(
        assets,
        periodsPerYear,
        Optional.of(drifts),
        diffusion,
        Optional.of(returns),
        Optional.of(options),
        Optional.of(link),
        Optional.empty(),
        filter,
        simulated);
  }

  /**
   * Returns this model with a record of how it was calibrated, and of whether the data was
   * simulated.
   */
  public Model withFit(Fit newFit, Filter used, boolean onSimulatedData) {
    return new Model(
        assets,
        periodsPerYear,
        mu,
        diffusion,
        historical,
        riskNeutral,
        h,
        Optional.of(newFit),
        used,
        onSimulatedData);
  }

  /** Returns an asset's position, or refuses a name that the model lacks. */
  public int indexOf(String asset) {
    int index = assets.indexOf(asset);
    if (index < 0) {
      throw new InvalidInputException(
          "The model has no asset "
              + asset
              + ". Its assets are "
              + String.join(", ", assets)
              + ".");
    }
    return index;
  }
}
