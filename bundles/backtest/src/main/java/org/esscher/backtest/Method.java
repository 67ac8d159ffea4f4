package org.esscher.backtest;

import java.util.Optional;
import org.esscher.Calibration;
import org.esscher.Catalogue;
import org.esscher.Mandate;
import org.esscher.spi.Calibrator;
import org.esscher.spi.Subordinator;

/**
 * A calibration that one or more strategies share.
 *
 * @param name such as {@code mgh:double}
 * @param settings how to run it
 * @param usesQuotes whether it sees the option quotes
 */
record Method(String name, Calibration settings, boolean usesQuotes) {
  /**
   * Returns what a strategy calibrates: nothing for plain equal weights, and the normal model for
   * plain least variance.
   */
  static Optional<Method> of(Strategy strategy, Calibration base, Catalogue catalogue) {
    if (!strategy.forecasts() && strategy.rule() == Mandate.Rule.EQUAL_WEIGHT) {
      return Optional.empty();
    }
    Subordinator family =
        catalogue.choose(
            Subordinator.class,
            strategy.forecasts() ? strategy.model().or(base::model) : Optional.of("normal"));
    String calibration =
        strategy
            .calibration()
            .or(() -> base.calibrator().filter(id -> strategy.forecasts()))
            .orElse(Strategy.HISTORICAL);
    Optional<Calibrator> calibrator =
        calibration.equals(Strategy.HISTORICAL)
            ? Optional.empty()
            : Optional.of(catalogue.get(Calibrator.class, calibration));
    Calibration settings = base.forFamily(family);
    return Optional.of(
        new Method(
            family.modelName() + ":" + calibration,
            calibrator
                .map(each -> settings.withCalibrator(each.id()))
                .orElseGet(settings::withDefaultCalibrator),
            calibrator.map(Calibrator::usesQuotes).orElse(false)));
  }
}
