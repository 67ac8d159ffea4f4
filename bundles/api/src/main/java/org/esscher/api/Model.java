package org.esscher.api;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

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
 * @param provenance its filter, scaling, options and warnings
 * @param simulated whether it comes from simulated data
 * @param surface the smile surface, which prices options in place of the risk-neutral measure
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
    Provenance provenance,
    boolean simulated,
    Optional<Surface> surface) {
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
    surface.ifPresent(known -> Require.perAsset("surface.dividends", known.carry().dividends(), n));
    if (historical.isEmpty() && riskNeutral.isEmpty() && surface.isEmpty()) {
      throw new InvalidInputException(
          "A model needs a historical or a riskNeutral measure, or a surface.");
    }
    if (historical.isPresent() && mu.isEmpty()) {
      throw new InvalidInputException("A model with a historical measure needs mu.");
    }
    if (fit.filter(known -> !known.search().converged()).isPresent()
        && provenance.warnings().stream().noneMatch(Model::isVerdict)) {
      Warning verdict =
          new Warning(
              Warning.NOT_CONVERGED, "The model comes from a calibration that did not converge.");
      provenance =
          provenance.withWarnings(
              Stream.concat(Stream.of(verdict), provenance.warnings().stream()).toList());
    }
  }

  /** Makes a model with one of the filters that {@link Filter} names, and no options. */
  public Model(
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
    this(
        assets,
        periodsPerYear,
        mu,
        diffusion,
        historical,
        riskNeutral,
        h,
        fit,
        Provenance.NONE.withFilter(filter.label()),
        simulated,
        Optional.empty());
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
   * The warnings stay.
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
        provenance,
        simulated,
        surface);
  }

  /**
   * Returns this model with a record of how it was calibrated, and of whether the data was
   * simulated.
   */
  public Model withFit(Fit newFit, Filter used, boolean onSimulatedData) {
    List<Warning> kept = warnings().stream().filter(each -> !isVerdict(each)).toList();
    return withFit(newFit, provenance.withFilter(used.label()).withWarnings(kept), onSimulatedData);
  }

  /** Returns this model with the whole record of a calibration. */
  public Model withFit(Fit newFit, Provenance made, boolean onSimulatedData) {
    return with(Optional.of(newFit), made, onSimulatedData, surface);
  }

  /**
   * Returns how the law of one period's returns gives that of several. Option prices do not use it.
   */
  public Scaling scaling() {
    return provenance.scaling();
  }

  /** Returns this model with another scaling. */
  public Model withScaling(Scaling other) {
    return with(fit, provenance.withScaling(other), simulated, surface);
  }

  /** Returns this model with a smile surface. */
  public Model withSurface(Surface smiles) {
    return with(fit, provenance, simulated, Optional.of(smiles));
  }

  private Model with(Optional<Fit> how, Provenance made, boolean fake, Optional<Surface> smiles) {
    return new Model(
        assets, periodsPerYear, mu, diffusion, historical, riskNeutral, h, how, made, fake, smiles);
  }

  /** Returns the rate and dividends under which it prices options, if it does. */
  public Optional<Carry> carry() {
    return surface.map(Surface::carry).or(() -> riskNeutral.map(RiskNeutral::carry));
  }

  /** Returns the id of the filter that the returns went through. */
  public String filterId() {
    return provenance.filterId();
  }

  /**
   * Returns the filter as a constant, and throws {@link InvalidInputException} if it has none.
   *
   * @deprecated Use {@link #filterId}, which serves every filter.
   */
  @Deprecated
  public Filter filter() {
    return Filter.named(filterId());
  }

  /** Returns the notes on its fit and its warnings, typed. */
  public List<Remark> remarks() {
    return Remark.of(fit.map(Fit::notes).orElse(List.of()), warnings());
  }

  /** Returns the reasons to doubt this model. */
  public List<Warning> warnings() {
    return provenance.warnings();
  }

  /** Tells whether it comes from a calibration that did not converge, by whatever transforms. */
  public boolean isUnconverged() {
    return warnings().stream().anyMatch(Model::isVerdict);
  }

  private static boolean isVerdict(Warning warning) {
    return warning.code().equals(Warning.NOT_CONVERGED);
  }

  /** Returns an asset's position, or refuses a name that the model lacks. */
  public int indexOf(String asset) {
    int index = assets.indexOf(asset);
    if (index < 0) {
      throw new InvalidInputException(
          "The model has no asset %s. Its assets are %s."
              .formatted(asset, String.join(", ", assets)));
    }
    return index;
  }
}
