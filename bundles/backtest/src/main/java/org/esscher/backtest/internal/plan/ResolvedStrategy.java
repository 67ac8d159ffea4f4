package org.esscher.backtest.internal.plan;

import java.util.Optional;
import org.esscher.Calibration;
import org.esscher.Catalogue;
import org.esscher.Request;
import org.esscher.api.InvalidInputException;
import org.esscher.api.Remedy;
import org.esscher.backtest.Strategy;
import org.esscher.law.Clocks;
import org.esscher.spi.AllocationRule;
import org.esscher.spi.Calibrator;
import org.esscher.spi.ReturnFilter;
import org.esscher.spi.Subordinator;

/**
 * A strategy in a study, with all that follows from its name.
 *
 * @param fit the name of its calibration, such as {@code mgh:double}, which others may share;
 *     nothing if it has no model
 * @param request what it asks of the kernel, but for the date and the mandate
 * @param forecasts whether its model's forecasts are scored
 */
public record ResolvedStrategy(
    Strategy strategy, Optional<String> fit, Request request, boolean forecasts) {
  private static final String HISTORICAL = "historical";

  /**
   * A strategy that names no model fits no more than its rule needs: nothing for equal weights, and
   * the normal model for least variance.
   */
  static ResolvedStrategy of(Strategy strategy, Calibration base, Catalogue catalogue) {
    AllocationRule.Basis basis = rule(strategy, catalogue).basis();
    boolean forecasts = strategy.model().isPresent() || basis == AllocationRule.Basis.RISK_MEASURE;
    if (!forecasts && basis == AllocationRule.Basis.NAMES) {
      if (strategy.filter().isPresent()) {
        String model = catalogue.choose(Subordinator.class, base.model()).modelName();
        String example = strategy.name().replace("+", ":" + model + "+");
        throw new InvalidInputException(
            "The strategy %s has no model for its filter to serve. Name one, as in %s."
                .formatted(strategy, example));
      }
      return new ResolvedStrategy(
          strategy, Optional.empty(), Request.DEFAULT.withoutQuotes(), false);
    }
    Subordinator family =
        forecasts
            ? catalogue.choose(Subordinator.class, strategy.model().or(base::model))
            : normal(catalogue);
    String standard = forecasts ? base.calibrator().orElse(HISTORICAL) : HISTORICAL;
    String calibration = strategy.calibration().orElse(standard);
    Optional<Calibrator> calibrator =
        calibration.equals(HISTORICAL)
            ? Optional.empty()
            : Optional.of(catalogue.get(Calibrator.class, calibration));
    ReturnFilter filter =
        catalogue.get(ReturnFilter.class, strategy.filter().orElse(base.filterId()));
    Calibration settings = base.forFamily(family).withFilter(filter.id()).withDefaultCalibrator();
    Request request =
        Request.DEFAULT.withCalibration(
            calibrator.map(Calibrator::id).map(settings::withCalibrator).orElse(settings));
    boolean quotes = filter.usesQuotes() || calibrator.filter(Calibrator::usesQuotes).isPresent();
    String fit =
        family.modelName() + ":" + calibration + strategy.filter().map(id -> "+" + id).orElse("");
    return new ResolvedStrategy(
        strategy, Optional.of(fit), quotes ? request : request.withoutQuotes(), forecasts);
  }

  /** Returns the family whose clock is not random, and whose returns so are normal. */
  static Subordinator normal(Catalogue catalogue) {
    for (Subordinator each : catalogue.all(Subordinator.class)) {
      if (each.shape().isEmpty() && Clocks.isConstant(each.clock(each.fromShape(new double[0])))) {
        return each;
      }
    }
    throw new InvalidInputException(
            "No normal model is installed. Name a model in each strategy that needs one.")
        .mendedBy(Remedy.ADD_PLUGIN);
  }

  private static AllocationRule rule(Strategy strategy, Catalogue catalogue) {
    try {
      return catalogue.get(AllocationRule.class, strategy.ruleId());
    } catch (InvalidInputException unknown) {
      throw new InvalidInputException(
              "'%s' is not a strategy. The rules are ew, ma, mr, mv, rp, or a plug-in's id. %s"
                  .formatted(strategy, unknown.getMessage()),
              unknown)
          .mendedBy(Remedy.ADD_PLUGIN);
    }
  }

  public String name() {
    return strategy.name();
  }
}
