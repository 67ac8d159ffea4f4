package org.esscher.internal.appraisal;

import java.util.Optional;
import org.esscher.api.Model;
import org.esscher.api.Remark;
import org.esscher.api.ReturnLaw;
import org.esscher.api.Vector;
import org.esscher.internal.calibration.PoorFit;
import org.esscher.internal.calibration.TailGap;
import org.esscher.internal.horizon.ReturnForecast;
import org.esscher.internal.window.Gaps;
import org.esscher.internal.window.Jumps;
import org.esscher.spi.Remarks;

/** Weighs a model's warnings by what they mean for one portfolio. */
final class ModelDoubts {
  private final ReturnForecast forecast;
  private final Model model;
  private final Vector weights;

  ModelDoubts(ReturnForecast forecast, Vector weights) {
    this.forecast = forecast;
    this.weights = weights;
    model = forecast.model();
  }

  /**
   * Passes them on, as notes where they cannot move its figures.
   *
   * @param past the portfolio's own filtered returns, if they can vouch for its law
   */
  void weigh(Evidence evidence, Optional<Vector> past, Remarks remarks) {
    Optional<PoorFit> poor = PoorFit.of(model);
    Optional<Jumps.Held> jumps = evidence.window().map(window -> new Jumps.Held(window, weights));
    for (Remark each : model.remarks()) {
      if (each.isWarning() && (poor.isEmpty() || !isOnFit(each))) {
        boolean harmless =
            isOnGapOfUnheld(each) || jumps.filter(held -> held.escapes(each)).isPresent();
        // A rule may have shunned an asset for its jump, so picked weights excuse none.
        remarks.add(
            harmless && evidence.given()
                ? Remark.note(each.code(), each.text()).on(each.subject())
                : each);
      }
    }
    poor.ifPresent(found -> remarks.add(onFit(found, past)));
    jumps.flatMap(Jumps.Held::warning).ifPresent(remarks::add);
  }

  private boolean isOnGapOfUnheld(Remark warning) {
    int asset = model.assets().indexOf(warning.subject());
    return warning.code().equals(Gaps.CODE) && asset >= 0 && weights.get(asset) == 0;
  }

  private Remark onFit(PoorFit poor, Optional<Vector> past) {
    if (past.isPresent() && past.get().size() >= TailGap.LEAST_RETURNS) {
      ReturnLaw period = forecast.period().portfolio(weights, 1);
      return poor.onPortfolio(TailGap.between(period, past.get(), forecast.outlook().tail()));
    }
    // Without returns, the calibration's own verdict counts, if the model has one.
    return model.remarks().stream()
        .filter(each -> isOnFit(each) && !each.isWarning())
        .findFirst()
        .orElseGet(() -> poor.byShareOf(weights));
  }

  private static boolean isOnFit(Remark remark) {
    return remark.code().equals(PoorFit.CODE);
  }
}
