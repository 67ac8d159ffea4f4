package org.esscher.internal.mandate;

import static org.esscher.numerics.internal.Figures.percent;

import java.util.List;
import java.util.Optional;
import org.esscher.Law;
import org.esscher.Mandate;
import org.esscher.api.InvalidInputException;
import org.esscher.api.NoSolutionException;
import org.esscher.api.Vector;
import org.esscher.internal.RemarkCollector;
import org.esscher.internal.Toolset;
import org.esscher.internal.horizon.Horizon;
import org.esscher.internal.horizon.ReturnForecast;
import org.esscher.internal.objective.RiskProfile;
import org.esscher.spi.RiskMeasure;

/**
 * Works out the mean log-returns per year that a mandate believes in.
 *
 * @param forecast the law with the model's own means
 * @param mandate the mandate, with its risk-free rate
 */
record MeanReturns(Toolset tools, ReturnForecast forecast, Mandate mandate) {
  Vector of(Optional<Benchmark> benchmark, List<String> priced, RemarkCollector remarks) {
    if (mandate.outlook().law() == Law.IMPLIED) {
      throw new InvalidInputException(
          "Under the law that options price, every asset earns the risk-free rate. Take the historical law for other means and for views.");
    }
    Vector own = forecast.yearlyMeans();
    if (!Double.isFinite(own.sum())) {
      throw new NoSolutionException(
          "This model has no finite mean returns that could be moved. Take a model with lighter tails.");
    }
    Vector prior =
        switch (mandate.means().source()) {
          case SAMPLE -> own;
          case EQUAL -> Vector.of(own.size(), j -> own.sum() / own.size());
          case EQUILIBRIUM ->
              equilibrium(benchmark.orElseThrow(Benchmark::missing).weights(), remarks);
        };
    return mandate.means().views().isEmpty()
        ? prior
        : new Views(mandate.means().views(), forecast.model().assets(), priced, remarks)
            .applyTo(prior, forecast.period().covariance());
  }

  /**
   * At the best ratio, excess returns are in proportion to the risk's gradient. Excess returns
   * lower that gradient in proportion to themselves, so it may be taken where there are none.
   */
  private Vector equilibrium(Vector benchmark, RemarkCollector remarks) {
    int n = benchmark.size();
    double rate = mandate.riskFree().orElseThrow();
    Vector weights = Vector.of(n, j -> benchmark.get(j) / benchmark.sum());
    Horizon flat = forecast.withYearlyMeans(Vector.of(n, j -> rate)).horizon();
    Optional<RiskMeasure> measure = Optional.of(tools.choose(RiskMeasure.class, mandate.measure()));
    RiskProfile profile = RiskProfile.of(flat, measure, mandate.outlook().tail(), weights);
    Vector gradient = profile.objective().at(weights).slopes().get().gradient();
    double risk = gradient.dot(weights);
    if (!(risk > 0)) {
      throw new NoSolutionException(
          "The benchmark has no risk at this tail and horizon, so no means make it the best. Take a shorter horizon or a smaller tail.");
    }
    remarks.note(
        "equilibrium",
        "In the equilibrium, the benchmark earns %s a year above a risk-free rate of %s."
            .formatted(percent(mandate.means().premium()), percent(rate)));
    return Vector.of(n, j -> rate + mandate.means().premium() * gradient.get(j) / risk);
  }
}
